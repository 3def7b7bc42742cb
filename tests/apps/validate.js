// Usage: node validate.js VALIDATOR_FOLDER FILE. Prints the Khronos validator's report.
const [folder, file] = process.argv.slice(2);
require(folder)
  .validateBytes(new Uint8Array(require("fs").readFileSync(file)))
  .then((report) => console.log(JSON.stringify(report)));
