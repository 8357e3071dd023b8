<script lang="ts">
  let { path }: { path: string } = $props();
  const cut = $derived(path.lastIndexOf('/') + 1);
</script>

<span class="break">
  <span class="muted">{path.slice(0, cut)}</span><strong>{path.slice(cut)}</strong>
</span>
