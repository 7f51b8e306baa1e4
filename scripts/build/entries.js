/** The source of each entry point that users import, by the name of its file in dist. */
export const LIBRARY = {
  index: 'src/index.ts',
  kernel: 'src/kernel/index.ts',
  parallel: 'src/parallel/index.ts',
  flatzinc: 'src/formats/flatzinc/index.ts',
  uvl: 'src/formats/uvl/index.ts',
  text: 'src/text/index.ts',
  store: 'src/store/index.ts',
  analyse: 'src/analyse/index.ts',
};
