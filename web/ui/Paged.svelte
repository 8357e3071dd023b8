<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    items: readonly Item[];
    page?: number;
    /** Let a row's controls drop below its text on a phone. */
    wrap?: boolean;
    children: Snippet<[Item]>;
  }

  let { items, page = 50, wrap, children }: Props = $props();
  let pages = $state(1);
  const hidden = $derived(items.length - pages * page);
</script>

<ul class={['rows', { wrap }]}>
  {#each items.slice(0, pages * page) as item, at (at)}
    <li>{@render children(item)}</li>
  {/each}
</ul>
{#if hidden > 0}
  <Button kind="quiet" onclick={() => (pages += 1)}>
    Show more ({hidden.toLocaleString('en')} left)
  </Button>
{/if}
