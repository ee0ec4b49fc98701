"""Writes a Gmsh mesh again in every encoding that meshio and VTK have, with a region and a fibre on each cell."""
import sys

import meshio
import numpy
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter

# Some versions of meshio read this cell, but lack it in their table of dimensions.
meshio._mesh.topological_dimension.setdefault("wedge15", 3)

for stem in sys.argv[1:]:
    source = meshio.read(f"{stem}.msh", "gmsh")
    fibres = [numpy.tile([0.0, 0.6, 0.8], (len(block.data), 1)) for block in source.cells]
    data = {"region": source.cell_data["gmsh:physical"], "fibre": fibres}
    mesh = meshio.Mesh(source.points, source.cells, cell_data=data)
    mesh.write(f"{stem}-meshio-zlib.vtu")
    mesh.write(f"{stem}-meshio-base64.vtu", compression=None)
    mesh.write(f"{stem}-meshio-text.vtu", binary=False)
    for binary in (False, True):
        for version in ("vtk42", "vtk51"):
            mesh.write(f"{stem}-meshio-{version}-{binary}.vtk", version, binary=binary)

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(f"{stem}-meshio-zlib.vtu")
    reader.Update()

    def write(writer, name, *settings):
        writer.SetInputData(reader.GetOutput())
        writer.SetFileName(f"{stem}-vtk-{name}")
        for setting in settings:
            getattr(writer, setting)()
        writer.Write()

    write(vtkUnstructuredGridWriter(), "text.vtk")
    write(vtkUnstructuredGridWriter(), "binary.vtk", "SetFileTypeToBinary")
    write(vtkXMLUnstructuredGridWriter(), "appended.vtu")
    write(vtkXMLUnstructuredGridWriter(), "text.vtu", "SetDataModeToAscii")
    write(vtkXMLUnstructuredGridWriter(), "inline.vtu", "SetDataModeToBinary", "SetHeaderTypeToUInt64")
    write(vtkXMLUnstructuredGridWriter(), "raw.vtu", "EncodeAppendedDataOff", "SetByteOrderToBigEndian")
    write(vtkXMLUnstructuredGridWriter(), "plain.vtu", "EncodeAppendedDataOff", "SetCompressorTypeToNone")
