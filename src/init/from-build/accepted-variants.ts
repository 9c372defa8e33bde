// An option that the user left off must not spoil the import, as it would by bringing a value that gen-make refuses.
import type { OldBuild, OldVariant } from './description.ts';

/** The build without the variants that `configures` refuses. Nothing, where no variant is to blame. */
export async function withAcceptedVariants(
  build: OldBuild,
  configures: (build: OldBuild) => Promise<boolean>,
): Promise<OldBuild | undefined> {
  const only = (variants: OldVariant[]): OldBuild => {
    const isDropped = (name: string) => build.variants.some((each) => each.name === name && !variants.includes(each));
    const options = build.options.map((option) =>
      typeof option.value === 'boolean' && isDropped(option.name) ? { ...option, isFixed: true } : option,
    );
    return { ...build, options, variants };
  };
  // Halving finds the few that are to blame in far fewer runs than there are variants.
  const extended = async (accepted: OldVariant[], more: OldVariant[]): Promise<OldVariant[]> => {
    if (await configures(only([...accepted, ...more]))) return [...accepted, ...more];
    if (more.length === 1) return accepted;
    const half = Math.ceil(more.length / 2);
    return extended(await extended(accepted, more.slice(0, half)), more.slice(half));
  };
  if (build.variants.length === 0 || (await configures(build)) || !(await configures(only([])))) return undefined;
  return only(await extended([], build.variants));
}
