# Vite and the image tools expect packages in node_modules/.
nodeLinker: node-modules
