import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, snapshot } from '../test/support/files.js';
import { SIZES } from './browser.js';
import { applyBar, button, chooseFile, dialog, expect, tab, test, toasts } from './fixtures.js';

for (const size of ['deck', 'phone']) {
  test(`the main job at ${size} size leaves every file as it began`, async ({ page, world }) => {
    await page.setViewportSize(SIZES[size]);
    const state = () => [world.installDir, world.steam.root].map(snapshot);
    const began = state();
    await page.goto(world.server.url);
    await page.getByRole('link', { name: /Emberfall/ }).click();

    await tab(page, 'Mods').click();
    await chooseFile(page, world.zip('Better 1.2', { 'Better/Data/base.pak': 'modded' }), () =>
      button(page, 'Upload a mod').click(),
    );
    await expect(dialog(page).getByRole('region', { name: 'In the game' })).toContainText(
      'base.pak',
    );
    await button(dialog(page), 'Add').click();
    await button(applyBar(page), 'Review').click();
    await expect(dialog(page)).toContainText(/Replace\s*Data\/base\.pak/);
    expect(state()).toEqual(began);
    await button(dialog(page), 'Apply').click();
    await expect(toasts(page)).toContainText('Mods applied');
    expect(read(world.installDir, 'Data/base.pak')).toBe('modded');

    await tab(page, 'Saves').click();
    await button(page, 'Import a file').click();
    await button(dialog(page), /manifest\.yaml/).click();
    await button(page, 'Back up now').click();
    await expect(toasts(page)).toContainText('Saves backed up');
    await button(toasts(page), 'Dismiss').click();
    writeFileSync(join(world.saveDir, 'slot1.sav'), 'damaged');
    await button(page, 'Restore').click();
    await expect(dialog(page)).toContainText('The live save is newer');
    await button(dialog(page), 'Restore').click();
    await expect(toasts(page)).toContainText('Saves restored');
    expect(read(world.saveDir, 'slot1.sav')).toBe('chapter one');

    await tab(page, 'Settings').click();
    await page.getByLabel('Launch options text').fill('A="b c" %command%');
    await button(page, 'Review and save').click();
    await button(dialog(page), 'Save').click();
    await expect(toasts(page)).toContainText('Launch options saved');
    expect(read(world.steam.configDir, 'localconfig.vdf')).toContain('"A=\\"b c\\" %command%"');
    await button(toasts(page), 'Undo').click();
    await expect(page.getByLabel('Launch options text')).toHaveValue('');

    await button(toasts(page), 'Dismiss').click();
    await tab(page, 'History').click();
    await button(page, 'Undo “Apply Better”').click();
    await button(dialog(page), 'Undo').click();
    await expect(toasts(page)).toContainText('Apply Better');
    expect(state()).toEqual(began);
  });
}
