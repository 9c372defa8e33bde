// What a user may ask of make after a full build.
import { expect } from 'vitest';
import { fileStates } from '../../support/file-states.ts';
import { expectedLines } from './expected.ts';
import { COPY, PREFIX } from './project.ts';

/** Names no configuration, option or flag, so make has to remember those of the last build. */
async function makeAsAfterSudo(history, goal, prefix) {
  history.log.push(`make ${goal} PREFIX=${prefix}`);
  return history.tryMake([goal, `PREFIX=${history.project.path(prefix)}`], {});
}

async function install(history) {
  const { model, project } = history;
  const before = fileStates(project.path('build'));
  const result = await makeAsAfterSudo(history, 'install', PREFIX);
  expect(result.status, 'the status of install').toBe(0);
  history.expectNothingBuilt(result, 'install');
  expect(fileStates(project.path('build')), 'the build folder after install').toEqual(before);
  await history.expectLines(`${PREFIX}/bin/app`, expectedLines(model)['bin/app']);
}

const whereInstallable = (goal) => (history) => history.model.installs && goal(history);

export const GOALS = {
  install: whereInstallable(install),

  'install and uninstall': whereInstallable(async (history) => {
    const { project } = history;
    const before = project.files(PREFIX);
    await install(history);
    expect((await makeAsAfterSudo(history, 'uninstall', PREFIX)).status, 'the status of uninstall').toBe(0);
    const left = project.files(PREFIX).filter((file) => file === 'bin/app' || !before.includes(file));
    expect(left, 'what uninstall left').toEqual([]);
  }),

  /** The project's headers then lie where the installed ones would. Either goal may refuse, but neither may harm them. */
  'install into the project': whereInstallable(async (history) => {
    for (const goal of ['install', 'uninstall']) await makeAsAfterSudo(history, goal, '.');
  }),

  async clean(history) {
    const { model, project, ledger } = history;
    history.log.push('make clean');
    const result = await history.tryMake([...history.arguments({ jobs: 1 }), 'clean']);
    expect(result.status, 'the status of clean').toBe(0);
    const left = [`build/${model.config}`, COPY].filter((path) => project.exists(path));
    expect(left, 'what clean left').toEqual([]);
    ledger.noteAllDeleted();
  },
};
