// Compares the locators of the recorded page objects as text. seeded.ts compares them on the live page.
import ts from 'typescript';

function fieldsIn(file, code) {
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true);
  return source.statements.filter(ts.isClassDeclaration).flatMap(({ name, members }) =>
    members
      .filter((member) => member.initializer && !['path', 'identity'].includes(member.name.getText()))
      .map((member) => ({
        owner: name.text,
        name: `${name.text}.${member.name.getText()}`,
        code: member.initializer.getText().replace(/\s+/g, ''),
      })),
  );
}

/** `repeats` are the fields whose locator another class has too, as a menu's link may be on several pages. */
export function countLocators(files) {
  const fields = Object.entries(files).flatMap(([file, code]) =>
    /^pages\/.*\.ts$/.test(file) ? fieldsIn(file, code) : [],
  );
  const [duplicates, repeats] = [[], []];
  for (const [index, field] of fields.entries()) {
    const earlier = fields.slice(0, index).filter(({ code }) => code === field.code);
    const twin = earlier.find(({ owner }) => owner === field.owner) ?? earlier[0];
    if (twin) (twin.owner === field.owner ? duplicates : repeats).push([twin.name, field.name].sort().join(' = '));
  }
  return { classes: new Set(fields.map(({ owner }) => owner)).size, fields: fields.length, duplicates, repeats };
}
