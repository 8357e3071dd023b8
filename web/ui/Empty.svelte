<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';

  let {
    icon: Glyph,
    title,
    text,
    children,
  }: { icon: Icon; title: string; text: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <span><Glyph size={26} /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row wrap">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: 6px;
    padding: 32px 12px;
    text-align: center;
  }
  span {
    display: grid;
    place-items: center;
    width: 56px;
    height: 56px;
    margin-bottom: 8px;
    border-radius: 18px;
    background: color-mix(in srgb, var(--accent) 13%, transparent);
    color: var(--accent);
  }
  p {
    max-width: 46ch;
  }
  .row {
    justify-content: center;
    margin-top: 12px;
  }
</style>
