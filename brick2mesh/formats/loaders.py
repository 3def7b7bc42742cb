"""Lazy imports of the encoders, so that none is loaded at start-up."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from brick2mesh.formats.encoding import Encoder


def stl() -> "Encoder":
    from brick2mesh.formats.stl import encode

    return encode


def obj() -> "Encoder":
    from brick2mesh.formats.obj import encode

    return encode


def glb() -> "Encoder":
    from brick2mesh.formats.gltf.encoders import encode_glb

    return encode_glb


def gltf() -> "Encoder":
    from brick2mesh.formats.gltf.encoders import encode_gltf

    return encode_gltf


def ply() -> "Encoder":
    from brick2mesh.formats.ply import encode

    return encode


def threemf() -> "Encoder":
    from brick2mesh.formats.threemf.layouts import encode

    return encode


def step() -> "Encoder":
    from brick2mesh.formats.step import encode

    return encode


def scad() -> "Encoder":
    from brick2mesh.formats.scad.script import encode

    return encode


def png() -> "Encoder":
    from brick2mesh.formats.pictures.png import encode

    return encode


def svg() -> "Encoder":
    from brick2mesh.formats.pictures.vector import svg

    return svg


def pdf() -> "Encoder":
    from brick2mesh.formats.pictures.vector import pdf

    return pdf


def tikz() -> "Encoder":
    from brick2mesh.formats.pictures.vector import tikz

    return tikz


def gif() -> "Encoder":
    from brick2mesh.formats.pictures.gif import encode

    return encode
