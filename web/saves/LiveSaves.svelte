<script lang="ts">
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import Save from '@lucide/svelte/icons/save';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import X from '@lucide/svelte/icons/x';
  import { createQuery } from '@tanstack/svelte-query';
  import type { Game } from '@deckhand/contract';
  import { byteSize, counted } from '@deckhand/contract/wording';
  import { api, queries } from '../api/client.ts';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Empty from '../ui/Empty.svelte';
  import FilePicker from '../ui/FilePicker.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Note from '../ui/Note.svelte';
  import Paged from '../ui/Paged.svelte';
  import Path from '../ui/Path.svelte';
  import { ago } from '../ui/time.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { backUp } from './back-up.ts';

  let { game }: { game: Game } = $props();
  const found = createQuery(() => queries.saves.find.queryOptions({ input: { game: game.id } }));
  const folders = $derived([
    ...new Set(found.data?.files.map(({ path }) => path.slice(0, path.lastIndexOf('/')))),
  ]);
  let picking = $state(false);
</script>

<Card
  title="Current saves"
  subtitle={found.data?.count
    ? `${counted(found.data.count, 'file')} · ${byteSize(found.data.size)}`
    : undefined}
>
  {#snippet actions()}
    <Button
      kind="primary"
      icon={ShieldCheck}
      disabled={!found.data?.count}
      onclick={() => backUp(game.id)}
    >
      Back up now
    </Button>
  {/snippet}
  <Loaded query={found}>
    {#snippet children({ files, warnings, title, customPaths })}
      {#each warnings as { message, fix } (message)}<Note
          tone="warning"
          text={message}
          detail={fix}
        />{/each}
      {#if files.length === 0}
        <Empty
          icon={Save}
          title="No saves found"
          text={title
            ? 'Deckhand knows where this game saves. Play and save once, and they show up here.'
            : 'Deckhand does not know where this game saves. Show it the folder.'}
        />
      {:else}
        <Paged items={files} page={6}>
          {#snippet children({ path, size, modified })}
            <strong class="grow break">{path.slice(path.lastIndexOf('/') + 1)}</strong>
            <span class="muted small">{ago(modified)} · {byteSize(size)}</span>
          {/snippet}
        </Paged>
        <p class="muted small">
          In <Path path={folders[0] ?? ''} {game} />{folders.length > 1
            ? ` and ${counted(folders.length - 1, 'other folder')}`
            : ''}
        </p>
      {/if}
      {#each customPaths as path (path)}
        <div class="row">
          <p class="grow small"><span class="muted">Added by you:</span> <Path {path} {game} /></p>
          <Button
            kind="quiet"
            icon={X}
            label="Stop backing up {path}"
            onclick={() => attempt(api.saves.paths.remove({ game: game.id, path }))}
          />
        </div>
      {/each}
      <Button icon={FolderPlus} onclick={() => (picking = true)}>Add a save folder or file</Button>
    {/snippet}
  </Loaded>
</Card>

{#if picking}
  <FilePicker
    title="Where does {game.name} save?"
    pick="either"
    start={game.prefixDir ? `${game.prefixDir}/drive_c/users` : game.installDir || undefined}
    onpick={(path) => attempt(api.saves.paths.add({ game: game.id, path }))}
    onclose={() => (picking = false)}
  />
{/if}
