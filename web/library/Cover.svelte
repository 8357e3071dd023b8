<script lang="ts">
  import type { Game } from '@deckhand/contract';
  import { hueOf } from './hue.ts';

  let { game }: { game: Game } = $props();
  let broken = $state<string | null>(null);
  const source = $derived(game.artwork.cover === broken ? null : game.artwork.cover);
</script>

<div class="cover" style:--hue={hueOf(game.name)} aria-hidden="true">
  {#if source}
    <img src={source} alt="" loading="lazy" onerror={() => (broken = source)} />
  {:else}
    <span>{game.name}</span>
  {/if}
</div>

<style>
  .cover {
    position: relative;
    display: grid;
    place-items: center;
    aspect-ratio: 2 / 3;
    overflow: hidden;
    border-radius: inherit;
    background:
      repeating-radial-gradient(circle at 100% 100%, #ffffff10 0 2px, transparent 2px 22px),
      linear-gradient(155deg, oklch(0.52 0.15 var(--hue)), oklch(0.22 0.08 calc(var(--hue) + 50)));
    container-type: inline-size;
  }
  img {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }
  span {
    max-height: 90%;
    padding: 0 9cqw;
    overflow: hidden;
    color: #fff;
    font-size: 13cqw;
    font-weight: 800;
    letter-spacing: -0.02em;
    line-height: 1.1;
    text-align: center;
    overflow-wrap: anywhere;
  }
</style>
