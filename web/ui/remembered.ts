/** A choice that this browser keeps. A value that is no longer on offer gives way to the default. */
export function remembered<Value extends string>(
  key: string,
  offered: Record<Value, unknown>,
  fallback: NoInfer<Value>,
) {
  return {
    get(): Value {
      const stored = localStorage.getItem(key) ?? '';
      return Object.hasOwn(offered, stored) ? (stored as Value) : fallback;
    },
    set: (value: Value) => localStorage.setItem(key, value),
  };
}
