<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { createQuery } from '@tanstack/svelte-query';
  import type { PathRule } from '@deckhand/contract';
  import { api, queries } from '../api/client.ts';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import Note from '../ui/Note.svelte';
  import Paged from '../ui/Paged.svelte';
  import Select from '../ui/Select.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';

  let { game }: { game: string } = $props();

  const NAMES = { 'write-once': 'Write once', 'skip-backup': 'Keep no original' };
  const MEANINGS = {
    'write-once': 'Placed when it is missing, then left alone, even by the mod’s updates.',
    'skip-backup': 'Saves space, but Undo cannot bring back the game’s own file.',
  };

  const rules = createQuery(() => queries.rules.list.queryOptions({ input: { game } }));
  let adding = $state(false);
  let rule = $state<PathRule['rule']>('write-once');
  let pattern = $state('');

  async function submit() {
    await api.rules.add({ game, rule, pattern });
    pattern = '';
  }
</script>

<Card
  title="Path rules"
  subtitle="Special care for some files. Edited settings files are kept without one."
>
  {#snippet actions()}<Button icon={Plus} onclick={() => (adding = true)}>
      Add rule
    </Button>{/snippet}
  {#if rules.data?.length}
    <Paged items={rules.data}>
      {#snippet children(each)}
        <div class="grow">
          <code>{each.pattern}</code>
          <p class="muted small">{NAMES[each.rule]}</p>
        </div>
        <Button
          kind="quiet"
          icon={X}
          label="Remove the rule for {each.pattern}"
          onclick={() => attempt(api.rules.remove({ game, ...each }))}
        />
      {/snippet}
    </Paged>
  {/if}
</Card>

{#if adding}
  <FormDialog
    title="Add a path rule"
    confirm="Add"
    ready={pattern.trim() !== ''}
    {submit}
    onclose={() => (adding = false)}
  >
    <label class="field">
      <span>Files</span><input
        placeholder="*.ini, or a folder such as Data/Video"
        autocapitalize="off"
        bind:value={pattern}
      />
    </label>
    <div>
      <Select label="Rule" options={NAMES} value={rule} onchange={(value) => (rule = value)} />
    </div>
    <Note tone={rule === 'skip-backup' ? 'warning' : 'info'} text={MEANINGS[rule]} />
  </FormDialog>
{/if}
