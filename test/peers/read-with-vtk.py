"""Usage: read-with-vtk.py RESULTS.pvd OUT.json. Writes what VTK finds in each frame."""

import json
import os
import sys

from vtkmodules.vtkCommonDataModel import VTK_QUADRATIC_HEXAHEDRON, VTK_TRIQUADRATIC_HEXAHEDRON, vtkUnstructuredGrid
from vtkmodules.vtkFiltersExtraction import vtkExtractTensorComponents
from vtkmodules.vtkFiltersGeneral import vtkCellValidator
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.vtkIOXMLParser import vtkXMLDataParser


def tuples(array):
    return [array.GetTuple(k) for k in range(array.GetNumberOfTuples())]


def arrays(data):
    return {data.GetArrayName(k): tuples(data.GetArray(k)) for k in range(data.GetNumberOfArrays())}


def describe(cell):
    natural = cell.GetParametricCoords()
    count = cell.GetNumberOfPoints()
    return {
        "name": cell.GetClassName(),
        "points": [cell.GetPointId(k) for k in range(count)],
        "natural": [natural[3 * k : 3 * k + 3] for k in range(count)],
        "validity": int(vtkCellValidator.Check(cell, 1e-6)),
    }


def measurable(grid):
    """VTK 9.1 gives even its own 27-node cell no volume, so such cells are measured by their first 20 nodes."""
    if grid.GetCellType(0) != VTK_TRIQUADRATIC_HEXAHEDRON:
        return grid
    reduced = vtkUnstructuredGrid()
    reduced.SetPoints(grid.GetPoints())
    for k in range(grid.GetNumberOfCells()):
        reduced.InsertNextCell(VTK_QUADRATIC_HEXAHEDRON, 20, [grid.GetCell(k).GetPointId(a) for a in range(20)])
    return reduced


def read_frame(grid):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(measurable(grid))
    sizes.Update()
    return {
        "points": tuples(grid.GetPoints().GetData()),
        "cells": [describe(grid.GetCell(k)) for k in range(grid.GetNumberOfCells())],
        "volumes": [volume for (volume,) in tuples(sizes.GetOutput().GetCellData().GetArray("Volume"))],
        "pointData": arrays(grid.GetPointData()),
        "cellData": arrays(grid.GetCellData()),
        "stressMatrix": full_tensor(grid),
    }


def full_tensor(grid):
    """The stress at the first point, expanded to nine components by VTK's own convention."""
    grid.GetPointData().SetActiveTensors("stress")
    columns = []
    for k in range(3):
        extract = vtkExtractTensorComponents()
        extract.SetInputData(grid)
        extract.ExtractVectorsOn()
        extract.SetVectorComponents(0, k, 1, k, 2, k)
        extract.Update()
        columns += extract.GetOutput().GetPointData().GetVectors().GetTuple(0)
    return columns


def grids_from_paraview(path):
    reader = PVDReader(FileName=path)
    for time in reader.TimestepValues:
        reader.UpdatePipeline(time)
        yield time, servermanager.Fetch(reader)


def grids_from_vtk(path):
    """VTK has no reader of collections, so its XML parser reads the list."""
    parser = vtkXMLDataParser()
    parser.SetFileName(path)
    assert parser.Parse() and parser.GetRootElement().GetAttribute("type") == "Collection"
    collection = parser.GetRootElement().FindNestedElementWithName("Collection")
    for entry in map(collection.GetNestedElement, range(collection.GetNumberOfNestedElements())):
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(os.path.join(os.path.dirname(path), entry.GetAttribute("file")))
        reader.Update()
        yield float(entry.GetAttribute("timestep")), reader.GetOutput()


try:
    from paraview.simple import PVDReader, servermanager

    grids = grids_from_paraview(sys.argv[1])
except ImportError:
    grids = grids_from_vtk(sys.argv[1])
frames = [{"time": time, **read_frame(grid)} for time, grid in grids]
with open(sys.argv[2], "w") as output:
    json.dump(frames, output)
