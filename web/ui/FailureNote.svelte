<script lang="ts">
  import type { Snippet } from 'svelte';
  import Note from './Note.svelte';
  import { explained } from './toasts.svelte.ts';

  let { error, children }: { error: unknown; children?: Snippet } = $props();
  const failure = $derived(explained(error));
</script>

<Note
  tone={failure.code === 'UNSUPPORTED' ? 'info' : 'danger'}
  text={failure.message}
  detail={failure.fix}
  {children}
/>
