<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Button from './Button.svelte';
  import FilePicker from './FilePicker.svelte';

  interface Props {
    label: string;
    value: string;
    pick?: 'file' | 'folder' | 'either';
    start?: string;
    placeholder?: string;
  }

  let { label, value = $bindable(), pick = 'folder', start, placeholder }: Props = $props();
  let picking = $state(false);
</script>

<div class="field">
  <span>{label}</span>
  <div class="row">
    <input aria-label={label} {placeholder} autocapitalize="off" spellcheck="false" bind:value />
    <Button icon={FolderOpen} label="Browse for: {label}" onclick={() => (picking = true)} />
  </div>
</div>

{#if picking}
  <FilePicker
    title={label}
    {pick}
    {start}
    onpick={(path) => (value = path)}
    onclose={() => (picking = false)}
  />
{/if}
