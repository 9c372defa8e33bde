// The table of target types. The reader, the plan, the rules and init all read it.

export type ProductKind = 'program' | 'static' | 'shared' | 'module';

export interface TargetTypeRow {
  /** What the Makefile and `make help` call it. */
  title: string;
  /** What its objects are linked into. A type without this compiles nothing. */
  products?: readonly ProductKind[];
  /** What `static` and `shared` mean in its conditions. */
  variant?: 'static' | 'shared';
  /** Whether its code goes into those that use it, as a library or as objects. */
  isLibrary?: boolean;
  /** Whether it links nothing itself, so that what it uses and its link settings move on to its users. */
  passesLinkOn?: boolean;
  /** Whether its users only have it built, and take nothing from it. */
  standsAlone?: boolean;
  /** Whether plain `make` leaves it out. */
  isOnRequest?: boolean;
  /** Whether its work is the shell command under `command`. */
  runsCommand?: boolean;
  /** Whether that command writes files that other targets can name. */
  hasOutputs?: boolean;
  /** Whether `install` copies its files as they are, to a folder that it names. */
  installsFiles?: boolean;
  /** Whether its outputs lie under gen/NAME, where its users find the headers and compile the sources. */
  generates?: boolean;
}

const ROWS = {
  executable: { title: 'program', products: ['program'], standsAlone: true },
  static: { title: 'static library', products: ['static'], variant: 'static', isLibrary: true, passesLinkOn: true },
  shared: { title: 'shared library', products: ['shared'], variant: 'shared', isLibrary: true },
  library: {
    title: 'static and shared library',
    products: ['static', 'shared'],
    variant: 'static',
    isLibrary: true,
    passesLinkOn: true,
  },
  module: { title: 'plugin', products: ['module'], variant: 'shared', standsAlone: true },
  objects: { title: 'objects', products: [], isLibrary: true, passesLinkOn: true },
  interface: { title: 'settings', passesLinkOn: true },
  test: { title: 'test', products: ['program'], isOnRequest: true },
  generate: { title: 'generated files', runsCommand: true, hasOutputs: true, generates: true, installsFiles: true },
  template: { title: 'filled-in templates', hasOutputs: true, generates: true, installsFiles: true },
  data: { title: 'data', standsAlone: true, isOnRequest: true, installsFiles: true },
  external: { title: 'another build', passesLinkOn: true, runsCommand: true, hasOutputs: true },
  task: { title: 'task', isOnRequest: true, runsCommand: true },
} as const satisfies Record<string, TargetTypeRow>;

export type TargetType = keyof typeof ROWS;

export const TARGET_TYPES: Record<TargetType, TargetTypeRow> = ROWS;

export const TARGET_TYPE_NAMES = Object.keys(ROWS) as TargetType[];

/** Whether `${target:…}` has a file to stand for. */
export function hasBuiltFile(type: TargetType): boolean {
  const { products = [], hasOutputs = false } = TARGET_TYPES[type];
  return products.length > 0 || hasOutputs;
}

/** Whether it compiles nothing but takes settings, which can then only be meant for its users. */
export function hasOnlyPublicSettings(type: TargetType): boolean {
  const { products, passesLinkOn = false } = TARGET_TYPES[type];
  return !products && passesLinkOn;
}

export function takesSettings(type: TargetType): boolean {
  return TARGET_TYPES[type].products !== undefined || hasOnlyPublicSettings(type);
}
