import { fromFlatZinc } from 'setwise/flatzinc';

try {
  fromFlatZinc('nonsense');
} catch (error) {
  console.log(error.stack);
}
