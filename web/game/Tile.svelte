<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Icon } from '../ui/icon.ts';

  let {
    icon: Glyph,
    href,
    text,
    detail,
  }: { icon: Icon; href: string; text: string; detail: string } = $props();
</script>

<a class="row" {href}>
  <span class="glyph"><Glyph size={22} /></span>
  <div class="grow">
    <p class="clip"><strong>{text}</strong></p>
    <p class="muted small clip">{detail}</p>
  </div>
  <span class="row muted"><ChevronRight size={18} /></span>
</a>

<style>
  a {
    gap: 14px;
    padding: 14px 16px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  a:hover {
    border-color: var(--line-strong);
  }
  .glyph {
    display: grid;
    flex: none;
    place-items: center;
    width: 44px;
    height: 44px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent) 13%, transparent);
    color: var(--accent);
  }
</style>
