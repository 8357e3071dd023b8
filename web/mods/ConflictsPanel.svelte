<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { createQuery } from '@tanstack/svelte-query';
  import type { Conflict, FileChoice, GameFile } from '@deckhand/contract';
  import { conflictsByMod } from '@deckhand/contract/arrange-mods';
  import { conflictReasons, counted, listed } from '@deckhand/contract/wording';
  import { api, queries } from '../api/client.ts';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Empty from '../ui/Empty.svelte';
  import FileName from '../ui/FileName.svelte';
  import Menu from '../ui/Menu.svelte';
  import Paged from '../ui/Paged.svelte';
  import Search from '../ui/Search.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';

  let { game, conflicts }: { game: string; conflicts: Conflict[] } = $props();

  const choices = createQuery(() => queries.deployment.choices.queryOptions({ input: { game } }));
  let search = $state('');
  const shown = $derived(
    conflicts.filter(({ path, winner, losers }) =>
      [path, winner, ...losers].some((text) => text.toLowerCase().includes(search.toLowerCase())),
    ),
  );

  const choose = ({ target, path }: GameFile, decision: { winner?: string; hide?: boolean }) =>
    attempt(api.deployment.choose({ game, target, path, ...decision }));
  const wording = ({ choice, mod }: FileChoice) =>
    ({ hidden: 'Hidden', own: 'Your own version', winner: `Taken from ${mod}` })[choice];
</script>

{#if conflicts.length === 0}
  <Card>
    <Empty
      icon={CircleCheck}
      title="No conflicts"
      text="No two enabled mods have different versions of the same file."
    />
  </Card>
{:else}
  <div class="columns">
    <Card title="By file">
      {#if conflicts.length > 5 || search}<Search
          label="Search files and mods"
          bind:value={search}
        />{/if}
      <Paged items={shown}>
        {#snippet children(conflict)}
          <div class="grow">
            <FileName path={conflict.path} />
            <p class="muted small break">
              <span class="winner">{conflict.winner}</span> wins over {listed(conflict.losers)}: {conflictReasons[
                conflict.reason
              ]}
            </p>
          </div>
          <Menu
            label="Decide {conflict.path}"
            items={[
              ...conflict.losers.map((winner) => ({
                text: `Use the one from ${winner}`,
                run: () => choose(conflict, { winner }),
              })),
              { text: 'Hide this file', icon: EyeOff, run: () => choose(conflict, { hide: true }) },
            ]}
          />
        {/snippet}
      </Paged>
    </Card>
    <Card title="By mod">
      <Paged items={[...conflictsByMod(conflicts).values()]}>
        {#snippet children({ name, wins, losses, beats, losesTo })}
          <div class="grow break">
            <strong>{name}</strong>
            {#if wins > 0}<p class="muted small">
                Wins {counted(wins, 'file')} over {listed(beats)}
              </p>{/if}
            {#if losses > 0}<p class="muted small">
                Loses {counted(losses, 'file')} to {listed(losesTo)}
              </p>{/if}
          </div>
          <Button
            kind="quiet"
            aria-label="Show the files of {name}"
            onclick={() => (search = name)}
          >
            Show files
          </Button>
        {/snippet}
      </Paged>
    </Card>
  </div>
{/if}

{#if choices.data?.length}
  <Card title="Your choices" subtitle="In this profile, these files do not follow the load order.">
    <Paged items={choices.data}>
      {#snippet children(choice)}
        <div class="grow">
          <FileName path={choice.path} />
          <p class="muted small">{wording(choice)}</p>
        </div>
        <Button aria-label="Reset {choice.path}" onclick={() => choose(choice, {})}>Reset</Button>
      {/snippet}
    </Paged>
  </Card>
{/if}

<style>
  .winner {
    color: var(--good);
    font-weight: 600;
  }
</style>
