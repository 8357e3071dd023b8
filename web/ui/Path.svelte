<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import { queries } from '../api/client.ts';

  let { path }: { path: string } = $props();
  const info = createQuery(() => queries.system.info.queryOptions({ staleTime: Infinity }));
  const home = $derived(info.data?.home);
  const shown = $derived(
    home && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path,
  );
</script>

<span class="break">{shown}</span>
