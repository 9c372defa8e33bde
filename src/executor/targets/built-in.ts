// The variables and suffix rules that make knows without being told.
import { words } from '../text/words.ts';

export const BUILT_IN_SUFFIXES = words(`.out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def
  .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el`);

export const BUILT_IN_VARIABLES: Record<string, string> = {
  AR: 'ar',
  ARFLAGS: 'rv',
  AS: 'as',
  CC: 'cc',
  CPP: '$(CC) -E',
  CXX: 'g++',
  F77: '$(FC)',
  F77FLAGS: '$(FFLAGS)',
  FC: 'f77',
  LD: 'ld',
  LEX: 'lex',
  LINT: 'lint',
  MAKEINFO: 'makeinfo',
  OBJC: 'cc',
  RM: 'rm -f',
  TEX: 'tex',
  TEXI2DVI: 'texi2dvi',
  YACC: 'yacc',
  OUTPUT_OPTION: '-o $@',
  '.LIBPATTERNS': 'lib%.so lib%.a',
  'COMPILE.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.cc': '$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.C': '$(COMPILE.cc)',
  'COMPILE.cpp': '$(COMPILE.cc)',
  'COMPILE.f': '$(FC) $(FFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.F': '$(FC) $(FFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.m': '$(OBJC) $(OBJCFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.s': '$(AS) $(ASFLAGS) $(TARGET_MACH)',
  'COMPILE.S': '$(CC) $(ASFLAGS) $(CPPFLAGS) $(TARGET_MACH) -c',
  'LINK.o': '$(CC) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.cc': '$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.C': '$(LINK.cc)',
  'LINK.cpp': '$(LINK.cc)',
  'LINK.f': '$(FC) $(FFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.F': '$(FC) $(FFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.m': '$(OBJC) $(OBJCFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.s': '$(CC) $(ASFLAGS) $(LDFLAGS) $(TARGET_MACH)',
  'LINK.S': '$(CC) $(ASFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_MACH)',
  'PREPROCESS.F': '$(FC) $(FFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -F',
  'PREPROCESS.S': '$(CC) -E $(CPPFLAGS)',
  'LEX.l': '$(LEX) $(LFLAGS) -t',
  'YACC.y': '$(YACC) $(YFLAGS)',
};

const COMPILED = ['c', 'cc', 'C', 'cpp', 'f', 'F', 'm'];
const ASSEMBLED = ['s', 'S'];

/** The recipe of each suffix rule. The stray spaces are in what GNU make echoes. */
export const BUILT_IN_RULES: ReadonlyMap<string, string[]> = new Map([
  ...['o', ...COMPILED, ...ASSEMBLED].map((kind) =>
    rule(`.${kind}`, `$(LINK.${kind}) $^ $(LOADLIBES) $(LDLIBS) -o $@`),
  ),
  ...COMPILED.map((kind) => rule(`.${kind}.o`, `$(COMPILE.${kind}) $(OUTPUT_OPTION) $<`)),
  ...ASSEMBLED.map((kind) => rule(`.${kind}.o`, `$(COMPILE.${kind}) -o $@ $<`)),
  rule('.F.f', '$(PREPROCESS.F) $(OUTPUT_OPTION) $<'),
  rule('.S.s', '$(PREPROCESS.S) $< > $@'),
  rule('.y.c', '$(YACC.y) $< ', 'mv -f y.tab.c $@'),
  rule('.l.c', '@$(RM) $@ ', '$(LEX.l) $< > $@'),
  rule('.sh', 'cat $< >$@ ', 'chmod a+x $@'),
]);

function rule(name: string, ...recipe: string[]): [string, string[]] {
  return [name, recipe];
}
