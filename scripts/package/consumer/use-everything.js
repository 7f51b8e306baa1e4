/** Uses each entry point, alone and together, however they were loaded. The test knows what it should return. */
export async function useEverything({ setwise, kernel, parallel, flatzinc, uvl, text, store, analyse }) {
  const { configure, fromJSON, model, SetwiseError } = setwise;
  const { FS, Search, Space } = kernel;
  const thrownBy = (action) =>
    Promise.resolve()
      .then(action)
      .then(
        () => undefined,
        (error) => error,
      );

  const triples = model()
    .set('x')
    .within([[1, 6]])
    .card(3);
  const { space, vars } = triples.compile();
  FS.cardRange(space, 3, 3, vars.x);
  FS.setvarbranch(space, [vars.x], FS.FSB_NONE, FS.FSB_MIN);
  const car = uvl.fromUVL('features\n\tCar\n\t\talternative\n\t\t\tDiesel\n\t\t\tElectric\n');
  const tooLarge = model()
    .set('s')
    .equals([[1, 1e9]]);
  // It is not disposed of, since an idle worker must let Node exit.
  const picks = store.createStore(triples, { watch: { total: ({ x }) => x.sum() }, worker: true });
  picks.include('x', 6);

  return {
    count: triples.count(),
    edited: triples.edit((draft) => void draft.constraints.pop()).count(),
    solvedAsync: (await triples.branch('x').solveAsync()).solution.x,
    kernel: Search.searchAll(space).length,
    flatzinc: flatzinc.fromFlatZinc(flatzinc.toFlatZinc(triples)).count(),
    uvl: configure(car).include('features', 'Diesel').options('features').excluded,
    text: triples.require(text.condition('1 in x and sum(x) <= 7')).count(),
    countedExactly: String(analyse.countExactly(configure(triples).include('x', 6))),
    parts: parallel.split(triples, 3).reduce((sum, part) => sum + fromJSON(part).count(), 0),
    countedInWorkers: await parallel.countInWorkers(triples, { workers: 2 }),
    bestInWorkers: (
      await parallel.solveInWorkers(
        triples.maximize(({ x }) => x.sum()),
        { workers: 2 },
      )
    ).objective,
    rangeInStore: (await picks.settled()).ranges.total,
    sameClasses: [
      space instanceof Space,
      (await thrownBy(() => FS.upperBound(new Space(), [[3, 2]]))) instanceof setwise.InvalidDomain,
      (await thrownBy(() => flatzinc.fromFlatZinc('nonsense'))) instanceof setwise.ParseError,
      (await thrownBy(() => uvl.fromUVL('nonsense'))) instanceof SetwiseError,
      (await thrownBy(() => parallel.solveInWorkers(tooLarge, { workers: 1 }))) instanceof setwise.LimitError,
    ],
  };
}
