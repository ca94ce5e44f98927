import pytest

from rcsolver.errors import InputError
from rcsolver.io.tables import Reading
from rcsolver.io.tables.loads import MOST_LOADS, read_loads

LOAD = {"name": "L1", "N": 1200, "Mx": -350.5, "My": 80}


@pytest.mark.parametrize(
    "source",
    [
        "name,N (kN),Mx (kN·m),My (kN·m)\nL1,1200,-350.5,80",
        "Load case\tMy [kNm]\tV [kN]\tMx [kN-m]\tP [MN]\nL1\t80\t7\t-350.5\t1.2",
        '荷重ケース,軸力 N,曲げモーメント Mx,曲げモーメント My\n,kN,kN・m,kN・m\nL1,"1,200",▲350.5,80'.encode("cp932"),
        "ケース,軸力(kN)(引張が正),Mx(kNm),My(kNm)\nL1,-1200,-350.5,80",
        "LC;N [N];Mx [Nmm];My [Nm]\nL1;1.200.000;-3,505E8;80000",
    ],
)
def test_loads_in_file_units(source):
    assert read_loads(source).loads == [LOAD]


def test_the_switch_turns_only_the_axial_force_and_only_once():
    for heading in ("N (kN)", "N (kN) tension +"):
        read = read_loads(f"name,{heading},Mx (kNm),My (kNm)\nL1,-1200,-350.5,80", Reading(tension_positive=True))
        assert read.loads == [LOAD]


def test_what_is_assumed_is_said():
    read = read_loads("N,M\n100,20\n,30")
    assert read.loads == [{"name": "1", "N": 100, "Mx": 20, "My": 0}, {"name": "2", "N": 0, "Mx": 30, "My": 0}]
    assert [notice.code for notice in read.notices] == ["unit-assumed", "unit-assumed", "empty-cells", "column-absent"]


def test_a_case_named_total_is_a_case():
    assert [load["name"] for load in read_loads("case,N\nDead,1\nTotal,3").loads] == ["Dead", "Total"]


def test_a_symbol_in_brackets_is_not_a_unit():
    with pytest.raises(InputError, match="no unit"):
        read_loads("Axial force (N),Moment (Mx)\n100,20")


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("case,N,Mx,My,Mz\n1,10,0,20,30", "member's own axes"),
        ("case,P,M2,M3\n1,10,20,30", "member's own axes"),
        ("case,Fx,Mx,My\n1,10,20,30", "unclear whether the column 'Fx'"),
        ("case,N (kN),Mx (kNm),Mweak (kNm)\n1,10,20,30", "unclear whether the column 'Mweak"),
        ("case,N,Mx\nA,10,20\nB,#REF!,#REF!", r"Row 3, column B \(N\)"),
        ("case,N,Mx\nA,10,20\nB,x,y", r"Row 3, column B \(N\)"),
        ("case,N,Mx,My\nA,1,2,3\n\nB,x,y,z\nC,1,2,3", "Row 4"),
        ("N,Mx\n" + "1,2\n" * (MOST_LOADS + 1), "10,000 rows"),
    ],
    ids=range(8),
)
def test_no_load_is_dropped_or_zeroed_silently(source, words):
    with pytest.raises(InputError, match=words):
        read_loads(source)


def test_an_empty_cell_and_a_row_of_totals_are_told_of():
    read = read_loads("case,N (kN),Mx (kN·m),My (kN·m)\nA,,10,0\nB,5,20,0\nTotal,5,30,0\n")
    assert [load["N"] for load in read.loads] == [0, 5, 5]
    assert {notice.code: str(notice)[-3:] for notice in read.notices} == {"empty-cells": " 2.", "total-kept": " 4."}
