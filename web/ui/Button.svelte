<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  interface Props extends Omit<HTMLButtonAttributes, 'onclick'> {
    kind?: 'primary' | 'plain' | 'quiet' | 'danger';
    icon?: Icon;
    /** The name of a button that shows only an icon. */
    label?: string;
    href?: string;
    /** While a returned promise is pending, the button is busy and ignores clicks. */
    onclick?: (event: MouseEvent & { currentTarget: HTMLButtonElement }) => unknown;
  }

  let { kind = 'plain', icon: Glyph, label, href, onclick, children, ...rest }: Props = $props();
  let busy = $state(false);

  async function click(event: Parameters<NonNullable<Props['onclick']>>[0]) {
    if (busy) return;
    const result = onclick?.(event);
    if (!(result instanceof Promise)) return;
    busy = true;
    await result.finally(() => (busy = false));
  }
</script>

{#snippet content()}
  {#if busy && Glyph}
    <span class="spinner"><LoaderCircle size={18} /></span>
  {:else if Glyph}
    <Glyph size={18} />
  {/if}
  {@render children?.()}
{/snippet}

{#if href}
  <a class={['button', kind, { round: !children }]} {href} aria-label={label}>
    {@render content()}
  </a>
{:else}
  <button
    type="button"
    aria-label={label}
    title={label}
    aria-busy={busy}
    {...rest}
    class={['button', kind, { round: !children }, rest.class]}
    onclick={click}
  >
    {@render content()}
  </button>
{/if}

<style>
  .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 8px;
    max-width: 100%;
    min-width: var(--touch);
    min-height: var(--touch);
    padding: 0 16px;
    border-radius: var(--radius-small);
    font-weight: 600;
    white-space: nowrap;
    transition: background 0.12s;
  }
  .round {
    padding: 0;
  }
  .plain {
    background: var(--raised);
  }
  .plain:hover,
  .quiet:hover:not(:disabled) {
    background: var(--hover);
  }
  .quiet {
    color: var(--muted);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  .primary:hover {
    background: color-mix(in srgb, var(--accent) 86%, var(--text));
  }
  .danger {
    background: color-mix(in srgb, var(--danger) 12%, transparent);
    color: var(--danger);
  }
  .button:disabled {
    opacity: 0.4;
  }
  .button[aria-busy='true'] {
    cursor: progress;
  }
  .spinner {
    display: flex;
    animation: spin 0.9s linear infinite;
  }
</style>
