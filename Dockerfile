FROM node:24-slim AS build
WORKDIR /build
COPY . .
RUN npm run build

FROM node:24-slim AS dependencies
WORKDIR /build
COPY package.json package-lock.json ./
# The optional packages are the embedded Postgres, which a container does not use.
RUN npm ci --omit=dev --omit=optional --ignore-scripts

FROM node:24-slim
WORKDIR /app
COPY --from=dependencies /build/node_modules node_modules
COPY --from=build /build/package.json package.json
COPY --from=build /build/dist dist
COPY --from=build /build/prisma prisma
COPY --from=build /build/examples examples
COPY --from=build /build/docs/openapi.json docs/openapi.json
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4600
USER 1000:1000
EXPOSE 4600
ENTRYPOINT ["node", "dist/apps/cli/main.js"]
CMD ["serve"]
