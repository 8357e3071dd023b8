<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { DriftAction, DriftedFile } from '@deckhand/contract';
  import { driftNames } from '@deckhand/contract/wording';
  import { api } from '../api/client.ts';
  import { proceed, review } from '../changes/review.svelte.ts';
  import Badge from '../ui/Badge.svelte';
  import Card from '../ui/Card.svelte';
  import FileName from '../ui/FileName.svelte';
  import Menu from '../ui/Menu.svelte';
  import Paged from '../ui/Paged.svelte';

  let { game, drift }: { game: string; drift: DriftedFile[] } = $props();

  /** With no file, for all that are undecided. */
  function menuFor(file?: DriftedFile) {
    const input = { game, files: file && [{ target: file.target, path: file.path }] };
    const change = (action: DriftAction, confirm: string) => ({
      confirm,
      call: (options: object) => api.drift.resolve({ ...input, action, ...options }),
    });
    return [
      !file?.kept && { text: 'Keep as it is', run: () => proceed(change('keep', 'Keep')) },
      { text: 'Take into this profile', run: () => proceed(change('take', 'Take')) },
      { text: 'Put the mod’s file back…', run: () => review(change('revert', 'Put back')) },
    ];
  }
</script>

<Card
  title="Changed outside Deckhand"
  subtitle={drift.length > 0
    ? 'Mod files that you, the game or an update changed'
    : 'Every mod file is as Deckhand placed it.'}
>
  {#snippet actions()}
    {#if drift.filter(({ kept }) => !kept).length > 1}<Menu icon={ChevronDown} items={menuFor()}>
        Decide all
      </Menu>{/if}
  {/snippet}
  {#if drift.length > 0}
    <Paged items={drift}>
      {#snippet children(file)}
        <div class="grow">
          <FileName path={file.path} />
          <p class="muted small">{driftNames[file.how]} · {file.mod}</p>
        </div>
        {#if file.kept}<Badge>Kept</Badge>{/if}
        <Menu label="Decide {file.path}" items={menuFor(file)} />
      {/snippet}
    </Paged>
  {/if}
</Card>
