export type Fields = Record<string, string>;

/** Returns what a form would send. Of two values the first counts, as it does on the server. */
export function fieldsOf(form: HTMLFormElement, submitter?: HTMLElement | null): Fields {
  const fields: Fields = {};
  new FormData(form, submitter).forEach((value, name) => {
    fields[name] ??= String(value);
  });
  return fields;
}
