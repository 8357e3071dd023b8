<script lang="ts">
  /** A null share means that the end is not known. */
  let { share, label }: { share: number | null; label: string } = $props();
  const percent = $derived(share === null ? undefined : Math.round(Math.min(1, share) * 100));
</script>

<div role="progressbar" aria-label={label} aria-valuenow={percent}>
  <span class={{ endless: share === null }} style:width="{percent ?? 35}%"></span>
</div>

<style>
  div {
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
  }
  span {
    display: block;
    height: 100%;
    border-radius: 3px;
    background: var(--accent);
    transition: width 0.15s linear;
  }
  .endless {
    animation: sweep 1.2s ease-in-out infinite;
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 290%;
    }
  }
</style>
