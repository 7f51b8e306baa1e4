// Takes one measurement of a section in this fresh process: `node bench/measure.js FILE ARGUMENTS-AS-JSON`.
const [file, args] = process.argv.slice(2);
const { measure } = await import(file);
console.log(JSON.stringify(await measure(...JSON.parse(args))));
