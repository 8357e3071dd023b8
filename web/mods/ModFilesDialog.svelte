<script lang="ts">
  import { createQuery } from '@tanstack/svelte-query';
  import type { Layout } from '@deckhand/contract';
  import { isWithin, rebased } from '@deckhand/contract/layout';
  import { api, queries } from '../api/client.ts';
  import FormDialog from '../ui/FormDialog.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import LayoutEditor from './LayoutEditor.svelte';
  import VariantChoice from './VariantChoice.svelte';

  let { game, mod, onclose }: { game: string; mod: string; onclose: () => void } = $props();

  const contents = createQuery(() => queries.mods.contents.queryOptions({ input: { game, mod } }));
  let edited = $state.raw<Layout>();
  const layout = $derived(edited ?? contents.data?.layout);

  /** Variants are alike inside, so what was chosen in the old one carries over. */
  function chooseVariant(variant: string) {
    if (!layout) return;
    const { root } = layout;
    const old = contents.data?.variants.find((each) => isWithin(each, root.from));
    edited = old
      ? rebased(layout, old, variant, contents.data?.files.map(({ path }) => path) ?? [])
      : undefined;
    edited ??= { ...layout, root: { ...root, from: variant } };
  }
</script>

<FormDialog
  wide
  title="Files of {mod}"
  subtitle="What you choose here is kept for the mod’s next version."
  confirm="Save"
  submit={() => api.mods.setLayout({ game, mod, layout: layout ?? null })}
  {onclose}
>
  <Loaded query={contents}>
    {#snippet children({ files, variants, layout: saved })}
      <VariantChoice {variants} root={layout?.root.from} onchoose={chooseVariant} />
      <LayoutEditor
        {game}
        {files}
        bind:layout={() => edited ?? saved, (value) => (edited = value)}
      />
    {/snippet}
  </Loaded>
</FormDialog>
