// The folders of an installation. Each is a make variable, under GNU's name for it, and a placeholder.

/** Each lies below one that stands before it. `perProject` adds the project's name. */
const ROWS = {
  prefix: { parent: 'PREFIX', path: '' },
  exec_prefix: { parent: 'prefix', path: '' },
  bindir: { parent: 'exec_prefix', path: '/bin' },
  sbindir: { parent: 'exec_prefix', path: '/sbin' },
  libexecdir: { parent: 'exec_prefix', path: '/libexec' },
  libdir: { parent: 'exec_prefix', path: '/lib' },
  includedir: { parent: 'prefix', path: '/include' },
  pkgconfigdir: { parent: 'libdir', path: '/pkgconfig' },
  cmakedir: { parent: 'libdir', path: '/cmake' },
  sysconfdir: { parent: 'prefix', path: '/etc' },
  localstatedir: { parent: 'prefix', path: '/var' },
  datarootdir: { parent: 'prefix', path: '/share' },
  datadir: { parent: 'datarootdir', path: '' },
  mandir: { parent: 'datarootdir', path: '/man' },
  infodir: { parent: 'datarootdir', path: '/info' },
  localedir: { parent: 'datarootdir', path: '/locale' },
  docdir: { parent: 'datarootdir', path: '/doc/', perProject: true },
};

export type InstallFolder = keyof typeof ROWS;

export const INSTALL_FOLDERS: Record<InstallFolder, { parent: string; path: string; perProject?: boolean }> = ROWS;

export const INSTALL_FOLDER_NAMES = Object.keys(ROWS) as InstallFolder[];

export function isInstallFolder(name: string): name is InstallFolder {
  return Object.hasOwn(ROWS, name);
}
