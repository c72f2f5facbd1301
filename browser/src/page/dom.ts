/** The page's elements. Text from the database is only ever added as text. */

export function element<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element "${id}"`);
  return found as Type;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.append(...content);
  return created;
}

/** Fills a description list. */
export function showFacts(id: string, facts: [name: string, value: string][]): void {
  element(id).replaceChildren(
    ...facts.flatMap(([name, value]) => [create("dt", name), create("dd", value)]),
  );
}

/**
 * Makes the buttons in an element a choice of one, by their values. Returns what shows a choice.
 */
export function choice<Value extends string>(
  id: string,
  onChoose: (value: Value) => void,
): (value: Value) => void {
  const buttons = element(id).querySelectorAll("button");
  for (const button of buttons) button.onclick = () => onChoose(button.value as Value);
  return (value) =>
    buttons.forEach((button) =>
      button.setAttribute("aria-pressed", String(button.value === value)),
    );
}
