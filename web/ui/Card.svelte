<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    subtitle?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, subtitle, actions, children }: Props = $props();
</script>

<section class="stack" aria-label={title}>
  {#if title}
    <div class="row wrap">
      <div class="grow titles">
        <h2>{title}</h2>
        {#if subtitle}<p class="muted small break">{subtitle}</p>{/if}
      </div>
      {@render actions?.()}
    </div>
  {/if}
  {@render children?.()}
</section>

<style>
  section {
    gap: 12px;
    padding: 18px 20px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .titles {
    flex-basis: 130px;
  }
  @media (width <= 720px) {
    section {
      padding: 14px;
    }
  }
</style>
