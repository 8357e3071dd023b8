<script lang="ts">
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import Button from '../ui/Button.svelte';

  let { password = $bindable(), onunlock }: { password: string; onunlock: () => unknown } =
    $props();
</script>

<div class="row">
  <input
    aria-label="Password"
    placeholder="Password"
    autocomplete="off"
    autocapitalize="off"
    bind:value={password}
    onkeydown={({ key }) => key === 'Enter' && onunlock()}
  />
  <Button icon={LockOpen} disabled={password === ''} onclick={onunlock}>Unlock</Button>
</div>
