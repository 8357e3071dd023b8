<script lang="ts" generics="Data">
  import type { Snippet } from 'svelte';
  import FailureNote from './FailureNote.svelte';
  import Spinner from './Spinner.svelte';
  import { explained } from './toasts.svelte.ts';

  interface Props {
    query: { data: Data | undefined; error: unknown };
    children: Snippet<[Data]>;
  }

  let { query, children }: Props = $props();
  // While the server is away, what was last known is more use than an error in every card.
  const stale = $derived(
    query.error && query.data !== undefined && explained(query.error).code === 'NETWORK',
  );
</script>

{#if query.error && !stale}
  <FailureNote error={query.error} />
{:else if query.data !== undefined}
  {@render children(query.data)}
{:else}
  <Spinner />
{/if}
