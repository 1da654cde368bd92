"""Every text of the client's report and map sheet. QGIS translates this one table, and hands it to the job."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    """The texts, in English by default. Each {} stands for a figure or a name."""

    language: str = "en"
    decimal_mark: str = "."
    thousands_mark: str = ","

    pixels: str = "pixels"
    land_cover_lead: str = "{} mapped, in {} classes"
    single_class_lead: str = "{} mapped, all of one class"
    one_class_lead: str = "{} of {}"
    change_lead: str = "{} changed, which is {} of the land"
    parcels_lead: str = "{} parcels: {} doubted, {} corrected, {} inconclusive"
    corrected_area: str = "Allowing for the map's errors, the area found is {} (95% interval {} to {})."
    measured: str = "The accuracy is {} (95% interval {} to {}), measured at {} random points."
    measured_parcels: str = "{} of the final classes are right (95% interval {} to {}), measured at {} random parcels."
    counted: str = (
        "The result agrees with {} of a reference that is not a random sample. Its accuracy has not been measured."
    )
    unmeasured: str = "The accuracy has not been measured."
    from_to: str = "{} to {}"
    and_more: str = "and {} more, which the report lists"

    prepared_by: str = "Prepared by"
    prepared_for: str = "Prepared for"
    made_on: str = "Made on"
    imagery: str = "Imagery"
    taken_on: str = "Taken on"
    earlier: str = "Earlier date"
    later: str = "Later date"
    pixel_size: str = "Pixel size"
    crs: str = "CRS"
    labelled: str = "Labelled pixels"
    training: str = "Training"
    pretrained: str = "Pretrained features"
    unit: str = "Minimum mapping unit"
    north: str = "N"

    map: str = "Map"
    polygons: str = "Polygons"
    confidence: str = "Confidence"
    sample: str = "Validation points"
    parcels: str = "Parcels"
    parcel: str = "Parcel"
    klass: str = "Class"
    zone: str = "Zone"
    area: str = "Area ({})"
    share: str = "Share"
    status: str = "Status"
    gain: str = "Gain"
    loss: str = "Loss"
    net: str = "Net"
    declared: str = "Declared"
    final: str = "Final"
    doubt: str = "Doubt"
    users: str = "User's accuracy"
    producers: str = "Producer's accuracy"
    on_the_map: str = "On the map"
    estimated: str = "Estimated"
    interval: str = "95% interval"
    reference: str = "Reference"
    accepted: str = "accepted"
    confirmed: str = "confirmed"
    inconclusive: str = "inconclusive"
    doubted: str = "doubted"
    corrected: str = "corrected"
    not_declared: str = "not declared"
    other: str = "Other"
    change: str = "Change"
    no_change: str = "No change"

    areas_heading: str = "Areas"
    zones_heading: str = "Areas by zone"
    balance_heading: str = "Gains and losses"
    declared_heading: str = "Declared against final classes"
    doubted_heading: str = "The most doubted parcels, and the corrected ones"
    accuracy_heading: str = "Accuracy"
    estimates_heading: str = "Areas, allowing for the map's errors"
    matrix_heading: str = "Error matrix, in percent of the map's area"
    method_heading: str = "How it was made"
    assumed_heading: str = "What was assumed about the input"
    files_heading: str = "Files"

    plain_areas: str = (
        "These are the true areas of the map's pixels, and the tables and the polygons have the same. They do not "
        "allow for the map's errors."
    )
    zones_note: str = "A pixel counts in each zone that holds its centre, so the zones need not add up to the map."
    parcel_zones_note: str = "A parcel counts whole in each zone that holds its middle."
    statuses_note: str = (
        "A declaration is accepted if the imagery supports it, doubted if it is more likely wrong than right, and "
        "inconclusive if the imagery cannot tell. It is confirmed or corrected if a person has checked it. The final "
        "class is the checked one, or else the declared one unless that is doubted. A doubt is no proof."
    )
    plain_agreement: str = (
        "By plain counts, {0} of the points agree with the map. The accuracy also weighs each class by its area."
    )
    accuracy_terms: str = (
        "User's accuracy is the share of what is mapped as a class that really is that class. Producer's accuracy is "
        "the share of the class that the map finds. The 95% intervals are in brackets."
    )
    method: str = (
        "The scene is cut into small regions of like pixels, called superpixels. Their classes are learned from a few "
        "labelled places, by their spectra, their texture and their neighbours."
    )
    change_method: str = (
        "The two dates are compared pixel by pixel, and by whether each small region still looks like the same other "
        "regions. Places that a person has marked or labelled correct the result."
    )
    foreign_method: str = "The map was made with another program. Its areas and its accuracy were worked out here."
    made_by: str = "Made with {}."

    sheet_file: str = "The map sheet, for printing."
    project_file: str = "A QGIS project with the layers and the sheet's layout."
    map_file: str = "The classes as a raster. Keep its .qml and .aux.xml files with it, since they hold the legend."
    polygons_file: str = "The same as polygons, with their areas."
    parcels_file: str = (
        "The parcels with their own fields, their status (sgl_status) and their final class (sgl_final)."
    )
    areas_file: str = "The table of areas."
    zones_file: str = "The table of areas by zone."
    sample_file: str = "The validation's points, with their answers."
    imagery_file: str = "A picture of the imagery."
    confidence_file: str = "For each pixel, from 0 to 1, how sure the classifier was."
    training_file: str = "What the labels teach, to map other scenes with SGL Classifier."

    def number(self, value: float, pattern: str = ",.0f") -> str:
        """Return a number in a format such as ",.1f" or ".0%", with this language's marks."""
        if value != value:
            return "-"
        return format(value, pattern).translate({ord("."): self.decimal_mark, ord(","): self.thousands_mark})

    def of_class(self, name: str) -> str:
        """Return the name of a class or a status. Only those that SGL Classifier itself gives are translated."""
        own = (
            "accepted",
            "confirmed",
            "inconclusive",
            "doubted",
            "corrected",
            "not_declared",
            "other",
            "change",
            "no_change",
        )
        return next((getattr(self, each) for each in own if getattr(Words, each) == name), name)


#: The names of the fields that are texts to translate.
TEXTS = [name for name in Words.__dataclass_fields__ if name not in ("language", "decimal_mark", "thousands_mark")]
