<script lang="ts">
  let {
    checked,
    label,
    onchange,
  }: { checked: boolean; label: string; onchange: (checked: boolean) => unknown } = $props();
</script>

<button
  type="button"
  role="switch"
  aria-checked={checked}
  aria-label={label}
  onclick={() => onchange(!checked)}
>
  <span></span>
</button>

<style>
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 52px;
    height: var(--touch);
    border-radius: 22px;
  }
  span {
    width: 44px;
    height: 26px;
    padding: 3px;
    border-radius: 13px;
    background: var(--line-strong);
    transition: background 0.15s;
  }
  span::before {
    content: '';
    display: block;
    width: 20px;
    height: 20px;
    border-radius: 50%;
    background: #fff;
    box-shadow: 0 1px 3px #0005;
    transition: translate 0.15s;
  }
  [aria-checked='true'] span {
    background: light-dark(var(--accent), #2f9df0);
  }
  [aria-checked='true'] span::before {
    translate: 18px;
  }
</style>
