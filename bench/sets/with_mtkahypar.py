"""Partitions a METIS or hMETIS file with Mt-KaHyPar, or maps it onto a mesh of so many columns."""

import os
import sys

import mtkahypar


def main(source: str, output: str, preset: str, clusters: int, slack: float, columns: int) -> None:
    library = mtkahypar.initialize(os.cpu_count(), False)
    context = library.context_from_preset(getattr(mtkahypar.PresetType, preset))
    context.set_partitioning_parameters(clusters, slack, mtkahypar.Objective.KM1)
    context.logging = False
    mtkahypar.set_seed(1)
    form = mtkahypar.FileFormat.HMETIS if source.endswith(".hgr") else mtkahypar.FileFormat.METIS
    graph = library.hypergraph_from_file(source, context, form)
    if columns:
        links = [(m, m + 1) for m in range(clusters) if (m + 1) % columns]
        links += [(m, m + columns) for m in range(clusters - columns)]
        mesh = library.create_target_graph(context, clusters, len(links), links, [1] * len(links))
        result = graph.map_onto_graph(mesh, context)
    else:
        result = graph.partition(context)
    result.write_partition_to_file(output)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3], int(sys.argv[4]), float(sys.argv[5]), int(sys.argv[6]))
