<script lang="ts">
  import { isWithin } from '@deckhand/contract/layout';
  import Button from '../ui/Button.svelte';

  interface Props {
    variants: string[];
    /** The layout's root, which lies in the chosen variant. */
    root: string | undefined;
    onchoose: (variant: string) => unknown;
  }

  let { variants, root, onchoose }: Props = $props();
</script>

{#if variants.length > 0}
  <div class="field" role="group" aria-label="Variant">
    <span>This mod comes in several variants. Choose one.</span>
    <div class="row wrap">
      {#each variants as variant (variant)}
        {@const chosen = root !== undefined && isWithin(variant, root)}
        <Button
          kind={chosen ? 'primary' : 'plain'}
          aria-pressed={chosen}
          onclick={() => onchoose(variant)}
        >
          {variant.slice(variant.lastIndexOf('/') + 1)}
        </Button>
      {/each}
    </div>
  </div>
{/if}
