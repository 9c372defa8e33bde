// What each of the model's outputs must say.
import { headersRead, tableWord } from './headers.ts';
import { MACROS, sourcesOf, targetOf } from './project.ts';

export function macrosOf({ known: { yaml }, variables, config }, source) {
  const target = targetOf(source);
  const isFast = Number(variables.FAST ?? yaml.fast % 2) === 1;
  return {
    EVERYWHERE: yaml.everywhere,
    OWN: yaml[target],
    PASSED_ON: yaml.passedOn,
    LEVEL: target === 'core' ? (variables.LEVEL ?? 'low') : undefined,
    FAST: target === 'app' && isFast ? 1 : undefined,
    NDEBUG: config === 'release' ? 1 : undefined,
    USER_CPP: variables.CPPFLAGS?.split('=')[1],
    USER_C: source.extension === 'c' ? variables.CFLAGS?.split('=')[1] : undefined,
  };
}

function lineOf(model, source) {
  const macros = macrosOf(model, source);
  const words = [`${source.name}=${source.value}`, ...headersRead(model, source).map(({ word }) => word)];
  return `<<${[...words, ...MACROS.map((macro) => macros[macro] ?? macro)].join(' ')}>>`;
}

/** From each output's path in the build folder to its sorted lines: those it prints, or for an archive, holds. */
export function expectedLines(model) {
  const lines = (sources) => sources.map((source) => lineOf(model, source));
  const isStatic = model.known.yaml.library === 'static';
  const core = sourcesOf(model, 'core');
  const linked = lines(isStatic ? core.filter(({ isFixed }) => isFixed) : core);
  const generated = model.hasGenerator ? [`<<${tableWord(model)}>>`] : [];
  const external = model.hasExternal ? [`<<library=${model.vendor.library}>>`] : [];
  const outputs = { 'bin/app': [...lines(sourcesOf(model, 'app')), ...generated, ...external, ...linked].sort() };
  for (const tool of sourcesOf(model, 'tools')) outputs[`bin/${tool.name}`] = [...lines([tool]), ...linked].sort();
  if (isStatic) outputs['lib/libcore.a'] = lines(core).sort();
  return outputs;
}
