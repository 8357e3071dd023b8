<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import File from '@lucide/svelte/icons/file';
  import type { Snippet } from 'svelte';
  import { byteSize } from '@deckhand/contract/wording';
  import Button from '../ui/Button.svelte';
  import { childrenOf, type TreeNode } from './file-tree.ts';
  import FileTree from './FileTree.svelte';

  interface Props {
    node: TreeNode;
    before?: Snippet<[TreeNode]>;
    after?: Snippet<[TreeNode]>;
    /** Starts open even if it is large. */
    alone?: boolean;
  }

  const PAGE = 100;
  const SMALL = 12;

  let { node, before, after, alone = true }: Props = $props();
  let toggled = $state<boolean>();
  let shown = $state(PAGE);
  const open = $derived(node.children !== undefined && (toggled ?? (alone || node.files <= SMALL)));
  const nodes = $derived(open ? childrenOf(node) : []);
</script>

<li>
  <div class="line">
    {@render before?.(node)}
    {#if node.children}
      <button
        type="button"
        class="name grow"
        aria-expanded={open}
        onclick={() => (toggled = !open)}
      >
        <span class={['glyph', { open }]}><ChevronRight size={16} /></span><strong class="clip">
          {node.name}
        </strong>
      </button>
    {:else}
      <span class="name grow">
        <span class="glyph"><File size={15} /></span><span class="clip">{node.name}</span>
      </span>
      <span class="muted small size">{byteSize(node.size)}</span>
    {/if}
    {@render after?.(node)}
  </div>
  {#if open}
    <ul>
      {#each nodes.slice(0, shown) as child (child.path)}
        <FileTree node={child} {before} {after} alone={nodes.length === 1} />
      {/each}
      {#if nodes.length > shown}
        <li>
          <Button kind="quiet" onclick={() => (shown += PAGE)}>
            Show more ({nodes.length - shown} left)
          </Button>
        </li>
      {/if}
    </ul>
  {/if}
</li>

<style>
  .line,
  .name {
    display: flex;
    align-items: center;
    min-height: var(--touch);
    font-size: 14px;
  }
  .name {
    gap: 6px;
    outline-offset: -3px;
  }
  .glyph {
    display: flex;
    color: var(--muted);
  }
  .open {
    rotate: 90deg;
  }
  .size {
    padding: 0 10px;
    white-space: nowrap;
  }
  ul {
    margin-left: 7px;
    padding-left: 7px;
    border-left: 1px solid var(--line);
  }
</style>
