// In a library with a version of its own, `${version}` is that one. The stages mean the project's when they write it.
import type { Fields } from '../../draft/draft.ts';
import type { Project, Target } from './model.ts';

const VERSION = /(?<!\$)\$\{version(?:_(major|minor|patch))?\}/g;

/** This comes before settings are shared, since they are now spelled differently from those of other targets. */
export function keepProjectVersionInSettings(project: Project, version: string | undefined): void {
  for (const { settings } of versioned(project))
    for (const each of settings) each.value = respelled(each.value, version);
}

export function keepProjectVersionInInstalls(project: Project, version: string | undefined): void {
  for (const { fields } of versioned(project).filter(({ fields }) => fields.install))
    fields.install = JSON.parse(respelled(JSON.stringify(fields.install), version)) as Fields;
}

function versioned({ targets }: Project): Target[] {
  return targets.filter(({ fields }) => fields.version !== undefined);
}

function respelled(text: string, version = ''): string {
  return text.replace(VERSION, (_, part?: string) =>
    part ? version.split('.')[['major', 'minor', 'patch'].indexOf(part)]! : '${project_version}',
  );
}
