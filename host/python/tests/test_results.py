"""Each job's arrays have the right values in the right places. Expected values are closed forms."""

import dataclasses
import json

import numpy as np
import pytest
from conftest import EXAMPLES, LIGHT

import wallray
from wallray import Floor, Material, Scene, Storey, Transmitter, Wall

WAVELENGTH = LIGHT / 2.4e9


def friis_db(metres):
    return 20 * np.log10(WAVELENGTH / (4 * np.pi * metres))


def line_source(metres, hertz=2.4e9):
    """(i/4) H0(kr), far from the source."""
    kr = 2 * np.pi * hertz / LIGHT * metres
    return 0.25j * np.sqrt(2 / (np.pi * kr)) * np.exp(1j * (kr - np.pi / 4))


@pytest.mark.parametrize(
    "job, method, error",
    [(wallray.run, {}, 0.02), (wallray.run, {"full_wave": True}, 0.04), (wallray.fdtd, {"cell": 0.012}, 0.15)],
)
def test_a_field_in_free_space_is_a_line_sources(free_space, job, method, error):
    field = job(free_space, frequency=1e9, region=(-0.4, -0.2, 1.6, 1), pixel=0.1, engine="java", **method)
    assert field.values.shape == (12, 20) and (field.x[0], field.y[-1]) == pytest.approx((-0.35, 0.95))
    metres = np.hypot(field.x, field.y[:, None])
    np.testing.assert_allclose(field.values[metres > 0.8], line_source(metres[metres > 0.8], 1e9), rtol=error)
    assert (field.report.error is not None) == ("full_wave" in method)
    assert field.report.settled is (True if job is wallray.fdtd else None)


def test_a_field_is_the_same_in_a_folder_and_in_pieces(office, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stored = wallray.run(office, out="map")
    monkeypatch.setattr("wallray._field._BUFFER_BYTES", 3000)
    np.testing.assert_array_equal(wallray.run(office).values, stored.values)
    assert np.isnan(stored.values).any() and (tmp_path / "map/map.png").exists()


def test_coverage_in_free_space_follows_friis(free_space):
    scene = free_space.add(Transmitter((4, 3), power=0)).replace(engine="java", pixel=0.25)
    cover = wallray.coverage(scene, at=[(-3.875, 0.125)])
    first = 10 + friis_db(np.hypot(cover.x, cover.y[:, None]))
    second = friis_db(np.hypot(cover.x - 4, cover.y[:, None] - 3))
    far = (np.maximum(first - 10, second) < friis_db(1)) & (abs(first - second) > 0.5)
    np.testing.assert_allclose(cover.best_power[far], np.maximum(first, second)[far], atol=0.3)
    np.testing.assert_allclose(cover.sinr[far], abs(first - second)[far], atol=0.3)
    np.testing.assert_array_equal(cover.best_server[far], (second > first)[far])
    expected = [[first[16, 4], second[16, 4]]]
    np.testing.assert_allclose(cover.points.power, expected, atol=0.3)
    np.testing.assert_allclose(wallray.power(scene, (-3.875, 0.125)).power, expected, atol=0.3)


def test_a_steered_array_gains_on_its_beam(free_space):
    points = [(4 * np.sin(np.radians(bearing)), 4 * np.cos(np.radians(bearing))) for bearing in (30, -30)]
    gains = (
        wallray.power(free_space, points, engine="java", pixel=0.05, array=4, steer=30).power[:, 0] - 10 - friis_db(4)
    )
    assert gains[0] == pytest.approx(10 * np.log10(4), abs=0.3) and gains[1] < -10


def test_a_building_has_storeys_as_its_first_axis_and_bands_by_name(tmp_path):
    room = Wall([(0, 0), (6, 0), (6, 4), (0, 4), (0, 0)], 0.2, "brick")
    radios = [Transmitter((1, 1), storey=1), Transmitter((1, 1), storey=1, frequency=5.2e9)]
    house = Scene(2.4e9, storeys=[Storey([room]), Storey([room], name="top")], roof=Floor(), transmitters=radios)
    cover = wallray.coverage(house, engine="java", pixel=0.5, tolerance=2, out=tmp_path)
    assert cover.best_power.shape == (2, len(cover.y), len(cover.x)) and list(cover.bands) == [2.4e9, 5e9]
    assert np.nanmedian(cover.best_power[1]) > np.nanmedian(cover.best_power[0]) + 5
    stored = np.load(tmp_path / "band-5/storey-1/best-power.npy")
    np.testing.assert_array_equal(cover.bands[5e9].storeys[1].best_power, stored)
    assert cover._repr_png_().startswith(b"\x89PNG")


def test_a_response_in_free_space_has_friis_gain_and_the_delays_phase(free_space):
    paths = wallray.probe(free_space, at=[(3, 4), (0, -2)])
    hertz, metres = np.array([2.4e9, 2.41e9, 2.42e9]), np.array([[5], [2]])
    expected = WAVELENGTH / (4 * np.pi * metres) * np.exp(-2j * np.pi * hertz * metres / LIGHT)
    np.testing.assert_allclose(paths.frequency_response(hertz), expected[:, None], rtol=5e-3)
    gains, delays = paths.impulse_response()
    np.testing.assert_allclose(delays, metres[:, None] / LIGHT)
    np.testing.assert_allclose(gains, abs(expected[:, None, :1]), rtol=5e-3)
    np.testing.assert_allclose(paths.field, line_source(metres[:, 0]), rtol=5e-3)
    assert paths.paths(1, "tx1").departure % 360 == pytest.approx([270]) and paths.paths().walls == ["direct"]
    with pytest.warns(wallray.WallrayWarning, match="MHz"):
        paths.frequency_response([2.4e9, 5e9])


def test_a_response_is_doubted_at_the_antenna_and_refused_in_gigahertz(free_space):
    paths = wallray.probe(free_space, at=(0.05, 0))
    with pytest.warns(wallray.WallrayWarning, match="within a wavelength"):
        paths.frequency_response(2.4e9)
    with pytest.raises(ValueError, match="in hertz"):
        paths.frequency_response([2.4, 2.41])


def test_two_rays_over_metal_and_none_behind_it(free_space):
    scene = free_space.add(Wall([(-50, -1.005), (50, -1.005)], 0.01, "metal"))
    paths = wallray.probe(scene, at=[(4, 0), (0, -3)])
    metres = np.array([4, np.hypot(4, 2)])
    np.testing.assert_allclose(paths.link().delays, metres / LIGHT)
    np.testing.assert_allclose(paths.link().gains[:, 0, 0], WAVELENGTH / (4 * np.pi * metres) * [1, -1], rtol=0.01)
    np.testing.assert_allclose(paths.paths().corners[1], [(0, 0), (2, -1), (4, 0)], atol=1e-3)
    assert not paths.impulse_response()[0][1].any() and len(paths.paths(1)) == 0


def test_a_channel_matrix_has_the_phases_of_both_arrays_and_is_channel_npy(free_space, tmp_path):
    scene = free_space.replace(engine="java", array=4, receiver_array=2)
    paths = wallray.probe(scene, (3, 4), out=tmp_path, bandwidth=20e6, subcarriers=4)
    matrices = paths.frequency_response(2.4e9 + 5e6 * np.arange(-2, 2))
    assert matrices.shape == (1, 1, 2, 4, 4)
    # Half a wavelength further along x, a sender is nearer by 0.6 of that, and a receiver further.
    expected = np.exp(0.6j * np.pi * (np.arange(4) - np.arange(2)[:, None]))
    np.testing.assert_allclose(matrices[0, 0, ..., 2] / matrices[0, 0, 0, 0, 2], expected, atol=1e-3)
    np.testing.assert_allclose(np.load(tmp_path / "channel.npy"), matrices, rtol=1e-5)


def test_a_scene_built_in_code_is_saved_whole(tmp_path):
    clay = Material("clay", permittivity=4, conductivity=0.05)
    radio = Transmitter(
        (1, 2), name="ap", power=17, channel="36/80", frequency=5.21e9, array=wallray.AntennaArray(2, 4)
    )
    Scene(2.4e9, [Wall([(0, 0), (4, 0)], 0.1, clay, layers=[("6 dB", 0.2)])], [radio]).save(tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text())["materials"]["clay"]["conductivity"] == 0.05
    scene = wallray.load(tmp_path / "a.json")
    assert scene.transmitters == [radio] and len(scene.walls[0].materials) == 2
    np.testing.assert_array_equal(scene.walls[0].points, [(0, 0), (4, 0)])
    moved = scene.replace(transmitter=dataclasses.replace(radio, position=(3, 3)), power=5)
    assert (moved.transmitters[0].position, moved.transmitters[0].power, scene.transmitters) == ((3, 3), 5, [radio])


def test_calibration_finds_the_power_of_a_survey(free_space, tmp_path):
    places = np.random.default_rng(1).uniform((1, -3), (4.5, 3), (40, 2))
    rows = [f"tx1,{x},{y},{3 + friis_db(np.hypot(x, y))}" for x, y in places]
    (tmp_path / "survey.csv").write_text("\n".join(["tx_id,x,y,rssi_dbm", *rows]))
    fit = wallray.calibrate(free_space, tmp_path / "survey.csv", engine="java", pixel=0.1, rays=720)
    assert fit.offsets == pytest.approx([-7], abs=0.2) and fit.scores["wallray"].cross_validated < 0.3
    assert fit.scene.transmitters[0].power == pytest.approx(3, abs=0.2)
    assert len(fit.plot().patches) == 2 * len(fit.scores)


def test_each_metal_room_gets_an_access_point_unless_it_is_ignored():
    walls = [Wall([(0, 0), (8, 0), (8, 4), (0, 4), (0, 0)], 0.1, "metal"), Wall([(4, 0), (4, 4)], 0.1, "metal")]
    rooms = Scene(2.4e9, walls, engine="java", pixel=0.5, rays=360, max_interactions=1)
    placed = wallray.place(rooms, target=95, channels=[1, 6])
    left = wallray.place(rooms, target=95, ignore=[[(4, 0), (8, 0), (8, 4), (4, 4)]])
    assert sorted(one.position[0] > 4 for one in placed.scene.transmitters) == [False, True]
    assert [one.position[0] < 4 for one in left.scene.transmitters] == [True]
    assert placed.reached and placed.coverage.building_share > 0.95


def test_a_sweep_gives_each_combination_and_goes_on_after_a_bad_site(free_space):
    scene = free_space.add(Wall([(2, -50), (2, 50)], 0.2, "brick")).replace(engine="java", pixel=0.5, rays=720)
    done = wallray.sweep(scene, sites=[(0, 0.25), (-1, 0.25)], vary={"brick.loss": [6, 16]})
    assert [(job.values["brick.loss"], job.site) for job in done] == [(6, 0), (6, 1), (16, 0), (16, 1)]
    behind = done.stack("best_power")[:, 8, 18]
    np.testing.assert_allclose(behind, 10 + friis_db(np.array([4.25, 5.25] * 2)) - [6, 6, 16, 16], atol=0.7)
    with pytest.warns(wallray.WallrayWarning, match="job 0 of the sweep failed.*inside"):
        done = wallray.sweep(scene, sites=[(2, 0), (0, 0)], job="run")
    assert done[0].result is None and done[1].result.values.shape == (16, 20)


def test_random_sites_repeat_for_each_setting(office):
    done = wallray.sweep(office, sites=2, vary={"power": [0, 10]})
    places = [job.result.scene.transmitters[0].position for job in done]
    assert places[:2] == places[2:] and places[0] != places[1]


def test_an_import_takes_layers_and_fillings(tmp_path):
    layers = {"A-WALL": "concrete", "I-WALL": ("plasterboard", 0.1)}
    scene = wallray.import_plan(EXAMPLES / "clinic.dxf", layer=layers, windows="glass", transmitter=(3, 2), storeys=2)
    assert {"concrete", "plasterboard", "glass"} <= set(scene.materials) and len(scene.storeys) == 2
    assert scene.transmitters[0].position == (3, 2) and scene.notes
    scene.save_preview(tmp_path / "preview.png")
    assert (tmp_path / "preview.png").read_bytes() == scene._repr_png_()


def test_a_plot_lies_in_metres_and_keeps_the_mean_power(free_space):
    field = wallray.run(free_space, region=(1, 1, 3, 1.02), pixel=0.001, engine="java", accumulate="tiled")
    image = field.plot().images[0]
    assert image.get_extent() == pytest.approx((1, 3, 1, 1.02)) and image.get_array().shape == (10, 1000)
    np.testing.assert_allclose(image.get_array(), field.level_db[::2, ::2], atol=0.05)
