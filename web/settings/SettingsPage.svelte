<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import { counted } from '@deckhand/contract/wording';
  import { api, queries } from '../api/client.ts';
  import ManifestButtons from '../saves/ManifestButtons.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import FilePicker from '../ui/FilePicker.svelte';
  import Path from '../ui/Path.svelte';
  import Select from '../ui/Select.svelte';
  import { applyTheme, theme, themeNames } from '../ui/theme.ts';
  import { ago } from '../ui/time.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import LibrarySettings from './LibrarySettings.svelte';

  const settings = createQuery(() => queries.settings.get.queryOptions());
  const manifest = createQuery(() => queries.saves.manifest.status.queryOptions());
  const info = createQuery(() => queries.system.info.queryOptions({ staleTime: Infinity }));
  let chosenTheme = $state(theme.get());
  let picking = $state(false);

  function setTheme(value: typeof chosenTheme) {
    theme.set((chosenTheme = value));
    applyTheme();
  }
</script>

<svelte:head><title>Settings · Deckhand</title></svelte:head>

<div class="page stack">
  <h1>Settings</h1>
  <div class="columns">
    <div class="stack"><LibrarySettings /></div>
    <div class="stack">
      <Card title="Theme" subtitle="For this browser">
        {#snippet actions()}<Select
            label="Theme"
            options={themeNames}
            value={chosenTheme}
            onchange={setTheme}
          />{/snippet}
      </Card>

      <Card title="Saves">
        <ul class="rows wrap">
          <li>
            <div class="grow">
              <strong>Backup folder</strong>
              <p class="muted small"><Path path={settings.data?.backupDir ?? ''} /></p>
            </div>
            <Button onclick={() => (picking = true)}>Change</Button>
          </li>
          <li>
            <div class="grow">
              <strong>Save locations</strong>
              <p class="muted small">
                {manifest.data?.updated
                  ? `${counted(manifest.data.games, 'game')}, updated ${ago(manifest.data.updated)}`
                  : 'Not downloaded yet'}. From Ludusavi and PCGamingWiki.
              </p>
            </div>
            <ManifestButtons />
          </li>
        </ul>
      </Card>

      {#if info.data}
        <p class="muted small">
          Deckhand {info.data.version} keeps its data in <Path path={info.data.dataDir} />.
        </p>
      {/if}
    </div>
  </div>
</div>

{#if picking}
  <FilePicker
    title="Where should new backups go?"
    pick="folder"
    onpick={(backupDir) =>
      attempt(
        api.settings.update({ backupDir }),
        'Backup folder changed. Earlier backups stay where they are.',
      )}
    onclose={() => (picking = false)}
  />
{/if}
