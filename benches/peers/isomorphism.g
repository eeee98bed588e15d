# Times the faster of GAP's two ways to an isomorphism. peers.rs describes the input and the output.

# For irreducible modules there is a faster call. It is not counted against GAP if it does not apply.
IfIrreducible := function(a, b)
    if MTX.IsIrreducible(a) then
        return MTX.Isomorphism(a, b);
    fi;
    return fail;
end;

Run := function()
    local input, output, numbers, header, q, p, field, element, index, elements, matrices, shape,
          length, first, best, call, modules, start, found, spent, answer, row;

    input := InputTextFile(GAPInfo.SystemEnvironment.PEER_INPUT);
    numbers := line -> List(SplitString(line, "", " \n"), Int);
    header := numbers(ReadLine(input));
    q := header[1];
    p := SmallestRootInt(q);
    field := GF(q);
    if q = p then
        element := i -> i * One(field);
        index := IntFFE;
    else
        # The digits of an index are the coefficients of the powers of the Conway root Z(q).
        elements := List([0 .. q - 1], i -> ValuePol(CoefficientsQadic(i, p), Z(q)) * One(field));
        element := i -> elements[i + 1];
        index := x -> Position(elements, x) - 1;
    fi;

    length := header[3];
    matrices := [];
    while Length(matrices) < 2 * length do
        shape := numbers(ReadLine(input));
        Add(matrices, ImmutableMatrix(field,
            List([1 .. shape[1]], i -> List(numbers(ReadLine(input)), element))));
    od;

    best := infinity;
    answer := fail;
    for call in [IfIrreducible, MTX.IsomorphismModules] do
        first := NanosecondsSinceEpoch();
        repeat
            # A module remembers what was found out about it, so each run gets new ones.
            modules := List([0, length], k -> GModuleByMats(matrices{[k + 1 .. k + length]}, field));
            start := [NanosecondsSinceEpoch(), Runtime()];
            found := call(modules[1], modules[2]);
            # Runtime is the processor time, but only in milliseconds.
            spent := Minimum(NanosecondsSinceEpoch() - start[1], (Runtime() - start[2] + 1) * 10^6);
            if found <> fail and spent < best then
                best := spent;
                answer := found;
            fi;
        until found = fail or NanosecondsSinceEpoch() - first >= header[2] * 10^6;
    od;

    output := OutputTextUser();
    SetPrintFormattingStatus(output, false);
    WriteLine(output, Concatenation("GAP ", GAPInfo.Version));
    WriteLine(output, String(best));
    if answer <> fail then
        WriteLine(output, JoinStringsWithSeparator(shape, " "));
        for row in answer do
            WriteLine(output, JoinStringsWithSeparator(List(row, index), " "));
        od;
    fi;
end;

Run();
QuitGap(0);
