// Writes a workbook, so that a test can show its cells rather than keep a binary file.
import { crc32 } from "node:zlib";

const schemas = "http://schemas.openxmlformats.org";

function cell(value, row, column) {
  const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
  if (value === null) return "";
  if (typeof value === "number") return `<c ${place}><v>${value}</v></c>`;
  if (value.formula) return `<c ${place}><f>${value.formula}</f><v>${value.cached}</v></c>`;
  const text = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<c ${place} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function relations(kind, targets) {
  const each = targets.map(
    (target, k) =>
      `<Relationship Id="r${k + 1}" Type="${schemas}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${schemas}/package/2006/relationships">${each.join("")}</Relationships>`;
}

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer);

function zip(files) {
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, content] of Object.entries(files).map((file) => file.map((text) => Buffer.from(text)))) {
    const stored = [
      words(20, 0, 0, 0, 33),
      longs(crc32(content), content.length, content.length),
      words(name.length, 0),
    ];
    const listed = [longs(0x02014b50), words(20), ...stored, words(0, 0, 0), longs(0, entries.length), name];
    directory = Buffer.concat([directory, ...listed]);
    entries = Buffer.concat([entries, longs(0x04034b50), ...stored, name, content]);
  }
  const count = Object.keys(files).length;
  const end = [
    longs(0x06054b50),
    words(0, 0, count, count),
    longs(directory.length, entries.length),
    words(0),
  ];
  return Buffer.concat([entries, directory, ...end]);
}

const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;

function worksheet(rows) {
  const cells = rows.map(
    (row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, r, c)).join("")}</row>`,
  );
  return `<worksheet ${main}><sheetData>${cells.join("")}</sheetData></worksheet>`;
}

/**
 * Returns a file for setInputFiles, from the rows of one sheet or the rows of each by its name.
 * A cell is text, a number, null or { formula, cached }.
 */
export function workbook(name, content) {
  const sheets = Object.entries(Array.isArray(content) ? { "Week 12": content } : content);
  const paths = sheets.map((_, k) => `worksheets/sheet${k + 1}.xml`);
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml";
  const types = paths.map((path) => `<Override PartName="/xl/${path}" ContentType="${type}.worksheet+xml"/>`);
  const names = sheets.map(([title], k) => `<sheet name="${title}" sheetId="${k + 1}" r:id="r${k + 1}"/>`);
  const buffer = zip({
    "[Content_Types].xml": `<Types xmlns="${schemas}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="${type}.sheet.main+xml"/>${types.join("")}</Types>`,
    "_rels/.rels": relations("officeDocument", ["xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": relations("worksheet", paths),
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${schemas}/officeDocument/2006/relationships">
      <sheets>${names.join("")}</sheets></workbook>`,
    ...Object.fromEntries(sheets.map(([, rows], k) => [`xl/${paths[k]}`, worksheet(rows)])),
  });
  return { name, mimeType: `${type}.sheet`, buffer };
}
