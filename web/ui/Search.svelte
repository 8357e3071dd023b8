<script lang="ts">
  import Search from '@lucide/svelte/icons/search';

  let { value = $bindable(), label }: { value: string; label: string } = $props();
</script>

<label class="grow">
  <span><Search size={18} /></span>
  <input type="search" aria-label={label} placeholder="Search" bind:value />
</label>

<style>
  label {
    position: relative;
  }
  span {
    position: absolute;
    top: 13px;
    left: 13px;
    display: flex;
    color: var(--muted);
  }
  input[type='search'] {
    height: var(--touch);
    padding-left: 40px;
    border-color: var(--line);
    background: var(--surface);
  }
</style>
