// What targets, configs, options and checks may be called.
import { TOOL_VARIABLES } from '../../languages.ts';
import { BUILT_IN_NAMES, OPERATORS } from './conditions.ts';
import { LIMITS } from '../limits.ts';
import { quoted, type SourceFile, type Span } from '../source-file.ts';
import { PLACEHOLDER_NAMES } from './text.ts';
import type { Scalar } from '../yaml/tree.ts';

/** Variables that make, the shell or the generated Makefile already give a meaning. */
const TAKEN_VARIABLES = new Set([
  ...TOOL_VARIABLES,
  ...`CONFIG BUILD_DIR AR AS LD CPP LEX YACC RANLIB STRIP OBJCOPY INSTALL RM
   CPPFLAGS NASMFLAGS LFLAGS YFLAGS ARFLAGS LDFLAGS LDLIBS
   PKG_CONFIG PKG_CONFIG_PATH CROSS_COMPILE CC_FOR_BUILD CXX_FOR_BUILD LAUNCHER GEN_MAKE V Q WHY ARGS EMULATOR
   PREFIX DESTDIR prefix exec_prefix bindir libdir includedir pkgconfigdir
   MAKE MAKEFLAGS MAKEFILES MAKEFILE_LIST MAKECMDGOALS MAKELEVEL MAKEOVERRIDES MAKESHELL MAKE_VERSION MAKE_HOST
   MAKE_RESTARTS MAKE_COMMAND MAKE_TERMOUT MAKE_TERMERR MFLAGS GNUMAKEFLAGS CURDIR VPATH GPATH SUFFIXES
   SHELL PATH HOME PWD IFS TMPDIR _
   define endef undefine ifdef ifndef ifeq ifneq else endif include sinclude override export unexport private vpath load`.split(
    /\s+/,
  ),
]);

function fits(file: SourceFile, span: Span, name: string, what: string, pattern: RegExp, rule: string): boolean {
  if (name.length > LIMITS.nameLength)
    file.error(span, `this name is longer than ${LIMITS.nameLength} characters`, 'shorten it');
  else if (!pattern.test(name)) file.error(span, `${quoted(name)} can't be the name of ${what}`, rule);
  else return true;
  return false;
}

/** `what` is a target or a subproject: their names become goals and folders. */
export function isGoalName(file: SourceFile, span: Span, name: string, what: string): boolean {
  const rule = "use letters, digits and _ - . +, and don't start with - or .";
  return fits(file, span, name, what, /^[\p{L}\d_+][\p{L}\p{M}\d_.+-]*$/u, rule);
}

export function isFileName(file: SourceFile, span: Span, name: string, what: string): boolean {
  return fits(file, span, name, what, /^(?!\.\.?$)[^/\\\t]+$/, 'write a name with no folder in it');
}

export function isVersion(file: SourceFile, { text, ...span }: Scalar): boolean {
  const valid = /^[A-Za-z\d][\w.+~-]{0,99}$/.test(text);
  if (!valid)
    file.error(
      span,
      `${quoted(text)} can't be a version`,
      'it goes into file names: use letters, digits and . + ~ _ -',
    );
  return valid;
}

export function isConfigName(file: SourceFile, key: Scalar): boolean {
  if (OPERATORS.includes(key.text.toLowerCase())) return isTaken(file, key, 'a word of conditions');
  return fits(
    file,
    key,
    key.text,
    'a config',
    /^[A-Za-z][\w-]*$/,
    'start with a letter, and use letters, digits, _ and -',
  );
}

export function isEnvironmentName(file: SourceFile, key: Scalar, what = 'an environment variable'): boolean {
  return fits(file, key, key.text, what, /^[A-Za-z_]\w*$/, "use letters, digits and _, and don't start with a digit");
}

/** Whether `isVariableName` would accept it. */
export function isFreeVariableName(name: string): boolean {
  const isWord = OPERATORS.includes(name.toLowerCase()) || [...BUILT_IN_NAMES, ...PLACEHOLDER_NAMES].includes(name);
  return /^[A-Za-z_]\w*$/.test(name) && !TAKEN_VARIABLES.has(name) && !isWord;
}

export function isVariableName(file: SourceFile, key: Scalar, what: 'an option' | 'a check'): boolean {
  const name = key.text;
  if (TAKEN_VARIABLES.has(name)) return isTaken(file, key, 'a name that make or the Makefile uses');
  if (OPERATORS.includes(name.toLowerCase()) || BUILT_IN_NAMES.includes(name))
    return isTaken(file, key, 'a word of conditions');
  if (PLACEHOLDER_NAMES.includes(name)) return isTaken(file, key, 'a built-in placeholder');
  return isEnvironmentName(file, key, what);
}

function isTaken(file: SourceFile, key: Scalar, by: string): false {
  file.error(key, `${quoted(key.text)} is already ${by}`, `choose another name, such as 'MY_${key.text}'`);
  return false;
}
