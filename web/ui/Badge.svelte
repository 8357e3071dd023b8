<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';

  interface Props {
    tone?: 'muted' | 'accent' | 'good' | 'warning' | 'danger';
    icon?: Icon;
    children: Snippet;
  }

  let { tone = 'muted', icon: Glyph, children }: Props = $props();
</script>

<span style:--tone="var(--{tone})">
  {#if Glyph}<Glyph size={13} />{/if}{@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 4px;
    padding: 2px 8px;
    border-radius: 99px;
    background: color-mix(in srgb, var(--tone) 12%, var(--surface));
    color: var(--tone);
    font-size: 12px;
    font-weight: 600;
    white-space: nowrap;
  }
</style>
