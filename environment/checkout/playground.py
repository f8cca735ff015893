"""A playground in the real browser, worked as a hand would: for the tests and the benchmark."""

from dataclasses import dataclass

from playwright.sync_api import Locator, Page

from checkout.browser import Notebook

Pixel = tuple[float, float]


@dataclass(frozen=True)
class Playground:
    """Places are (u, v) in the unit square of the plot, with v upward."""

    root: Locator

    @staticmethod
    def shown_by(notebook: Notebook, cell: int) -> "Playground":
        """Runs a cell that ends with a playground, and waits for its picture."""
        playground = Playground(notebook.start(cell).locator(".penaltylab-playground"))
        playground.settle()
        return playground

    @property
    def page(self) -> Page:
        return self.root.page

    def settle(self) -> None:
        """Waits until the picture is the full solve of the last move."""
        self.root.and_(self.page.locator("[data-settled=true]")).locator("img[alt]").wait_for()

    def handle(self, part: int, gesture: str) -> Locator:
        """Part 0 is f, and the sets follow. A gesture is move, slide, turn, grow or side."""
        return self.root.locator(f".handle.{gesture}[data-part='{part}']")

    def pixel(self, u: float, v: float) -> Pixel:
        ground = self.root.locator(".ground")
        ground.scroll_into_view_if_needed()
        box = ground.evaluate("node => node.getBoundingClientRect().toJSON()")
        return box["x"] + u * box["width"], box["y"] + (1 - v) * box["height"]

    def place(self, handle: Locator) -> tuple[float, float]:
        (left, bottom), (right, top) = self.pixel(0, 0), self.pixel(1, 1)
        box = handle.locator(".reach").evaluate("node => node.getBoundingClientRect().toJSON()")
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        return (x - left) / (right - left), (y - bottom) / (top - bottom)

    def drag(self, held: Locator | tuple[float, float], du: float, dv: float) -> None:
        """Takes a handle, or whatever is at a place, so far with the mouse."""
        u, v = self.place(held) if isinstance(held, Locator) else held
        self.page.mouse.move(*self.pixel(u, v))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(u + du, v + dv), steps=4)
        self.page.mouse.up()
        self.settle()

    def click(self, u: float, v: float) -> None:
        self.page.mouse.click(*self.pixel(u, v))

    def text(self) -> str:
        """The problem as it stands."""
        return self.root.get_by_label("The problem as it stands").text_content() or ""
