<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';

  let { text = 'Loading' }: { text?: string } = $props();
</script>

<div class="row muted" role="status"><span><LoaderCircle size={20} /></span>{text}…</div>

<style>
  div {
    justify-content: center;
    padding: 32px;
    /* A quick answer should not flash a spinner. */
    animation: rise 0.2s 0.25s backwards;
  }
  span {
    display: flex;
    animation: spin 0.9s linear infinite;
  }
</style>
