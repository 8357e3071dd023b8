<script lang="ts">
  import type { NamedTarget, Route } from '@deckhand/contract';
  import FormDialog from '../ui/FormDialog.svelte';
  import Select from '../ui/Select.svelte';

  interface Props {
    route: Route;
    targets: NamedTarget[];
    onsave: (route: Route) => void;
    onclose: () => void;
  }

  let { route, targets, onsave, onclose }: Props = $props();

  const byDefault = $derived(targets.find(({ isDefault }) => isDefault)?.name ?? 'game');
  const options = $derived(Object.fromEntries(targets.map(({ name, label }) => [name, label])));
  let target = $derived(route.target ?? byDefault);
  let folder = $derived(route.to);
  const parts = $derived(
    folder.split(/[\\/]/).filter((part) => part.trim() !== '' && part !== '.'),
  );

  function submit() {
    onsave({ from: route.from, target: target === byDefault ? null : target, to: parts.join('/') });
    return Promise.resolve();
  }
</script>

<FormDialog
  title="Where should {route.from || 'the files'} go?"
  confirm="Send there"
  ready={!parts.includes('..')}
  {submit}
  {onclose}
>
  <div class="field">
    <span>Target</span>
    <div>
      <Select label="Target" {options} value={target} onchange={(name) => (target = name)} />
    </div>
  </div>
  <label class="field">
    <span>Folder in it</span><input
      placeholder="Its top"
      autocapitalize="off"
      bind:value={folder}
    />
  </label>
</FormDialog>
