"""A convolutional layer that commutes with shifts, quarter turns and mirrors of its image."""
import sys

import matplotlib.pyplot as plt
import numpy as np

import isotype

side = 28
group = isotype.group(f"wallpaper:p4m,{side}")
plan = group.fourier(field="real")

# A signal is a stack of 8 images, one for each turn and mirror p. The layer commutes with multiplying from the left, so
# the pixel t of the image p is the element t p. The translations t have the numbers below side^2.
pixels = np.arange(side * side).reshape(side, side)
stack = group.multiply(pixels, side * side * np.arange(8).reshape(8, 1, 1))

image = np.zeros((side, side), np.float32)
image[6:22, 9:12] = image[6:9, 9:20] = image[13:16, 9:17] = 1  # the letter F
signal = np.empty((1, group.order), np.float32)
signal[:, stack] = image

# One channel in, and two out: an edge detector, and a blur along a line.
weights = np.zeros((1, 2, group.order), np.float32)
weights[0, 0, pixels[:2, 0]] = 1, -1
weights[0, 1, pixels[:5, 0]] = 0.2
output = plan.convolve_channels(signal, weights)

motion = group.multiply(group.generators[1], group.generators[2])  # a quarter turn, then a shift
moved = group.multiply(motion, np.arange(group.order))
error = np.abs(plan.convolve_channels(signal[:, moved], weights) - output[:, moved]).max()
print(f"moving the input moves the output, to {error:.1e}")

figure, panels = plt.subplots(2, 8, figsize=(12, 3.2))
for panel, response in zip(panels.flat, output[:, stack].reshape(16, side, side)):
    panel.imshow(response, cmap="RdBu", vmin=-1, vmax=1)
    panel.axis("off")
figure.suptitle("two filters, each in its 8 orientations")
plt.savefig(sys.argv[1] if len(sys.argv) > 1 else "p4m_layer.png", bbox_inches="tight")
