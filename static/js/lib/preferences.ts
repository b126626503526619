// Choices kept in this browser. Storage may be switched off, and the pages work without it.

export function recall(name: string): string | null {
  try {
    return localStorage.getItem(`milkrun.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: string, value: string): void {
  try {
    localStorage.setItem(`milkrun.${name}`, value);
  } catch {
    // The choice then lasts for this page only.
  }
}
